package dev.lodestone.debug;

import com.jme3.material.MatParam;
import com.jme3.material.Material;
import com.jme3.shader.VarType;
import dev.lodestone.internal.bean.Property;
import org.jspecify.annotations.Nullable;

/** A property or a material parameter that holds a setting's value. Two objects for the same one are equal. */
interface SettingTarget {
    @Nullable
    Object get();

    void set(Object value);

    record OfControl(Object control, Property property) implements SettingTarget {
        @Override
        public @Nullable Object get() {
            return property.get(control);
        }

        @Override
        public void set(Object value) {
            property.set(control, value);
        }
    }

    /** A parameter that may be unset, and then has the shader's default. */
    record OfMaterial(Material material, String name, Object unset) implements SettingTarget {
        @Override
        public Object get() {
            MatParam present = material.getParam(name);
            return present == null ? unset : present.getValue();
        }

        @Override
        public void set(Object value) {
            material.setParam(
                    name, material.getMaterialDef().getMaterialParam(name).getVarType(), value);
        }
    }

    /**
     * A parameter or an override that wins over a property. It holds an enum as its ordinal. This is no record, as
     * parameters are equal whenever their values are.
     */
    final class OfParameter implements SettingTarget {
        private final MatParam parameter;
        private final Class<?> type;

        OfParameter(MatParam parameter, Class<?> type) {
            this.parameter = parameter;
            this.type = type;
        }

        @Override
        public @Nullable Object get() {
            if (type.isEnum() && parameter.getValue() instanceof Number number) {
                Object[] constants = type.getEnumConstants();
                return number.intValue() >= 0 && number.intValue() < constants.length
                        ? constants[number.intValue()]
                        : null;
            }
            return parameter.getValue();
        }

        @Override
        public void set(Object value) {
            Object plain = value instanceof Enum<?> constant ? constant.ordinal() : value;
            parameter.setValue(
                    plain instanceof Number number
                            ? SliderRange.boxed(
                                    number.doubleValue(),
                                    parameter.getVarType() == VarType.Int ? int.class : float.class)
                            : plain);
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // The same place, not the same value.
        public boolean equals(Object other) {
            return other instanceof OfParameter that && parameter == that.parameter;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(parameter);
        }
    }
}
