package dev.lodestone.debug;

import com.jme3.material.MatParam;
import com.jme3.material.Material;
import dev.lodestone.internal.bean.Property;
import dev.lodestone.internal.control.Setting;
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
     * A parameter or an override that wins over a property. It holds an enum as its ordinal, and may be of another type
     * than the property. This is no record, as parameters are equal whenever their values are.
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
            Object value = parameter.getValue();
            double number = numberOf(value);
            if (Double.isNaN(number)) {
                return null;
            }
            if (type.isEnum()) {
                Object[] constants = type.getEnumConstants();
                return number >= 0 && number < constants.length ? constants[(int) number] : null;
            }
            return type == boolean.class ? (Object) (number > 0) : SliderRange.boxed(number, type);
        }

        @Override
        public void set(Object value) {
            double number = numberOf(value);
            parameter.setValue(
                    switch (parameter.getVarType()) {
                        case Boolean -> (Object) (number > 0);
                        case Int -> SliderRange.boxed(Math.min(number, Integer.MAX_VALUE), int.class);
                        default -> SliderRange.boxed(number, float.class);
                    });
        }

        private static double numberOf(@Nullable Object value) {
            if (value instanceof Enum<?> constant) {
                return constant.ordinal();
            }
            return value instanceof Number number
                    ? number.doubleValue()
                    : value instanceof Boolean on ? Setting.of(on) : Double.NaN;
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
