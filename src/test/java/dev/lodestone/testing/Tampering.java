package dev.lodestone.testing;

import com.jme3.export.OutputCapsule;
import com.jme3.export.Savable;
import com.jme3.export.binary.BinaryExporter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.util.function.UnaryOperator;

/** Saves a .j3o in which one field of one class is not what the class wrote. */
public final class Tampering {
    private Tampering() {}

    /** The class goes by its simple name, since most of those that are saved are not public. */
    public static byte[] save(Savable root, String owner, String field, UnaryOperator<Object> change) {
        BinaryExporter exporter = new BinaryExporter() {
            @Override
            public OutputCapsule getCapsule(Savable object) {
                OutputCapsule real = super.getCapsule(object);
                return object.getClass().getSimpleName().equals(owner) ? changing(real, field, change) : real;
            }
        };
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            exporter.save(root, bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static OutputCapsule changing(OutputCapsule real, String field, UnaryOperator<Object> change) {
        return (OutputCapsule) Proxy.newProxyInstance(
                OutputCapsule.class.getClassLoader(), new Class<?>[] {OutputCapsule.class}, (self, method, values) -> {
                    values[0] = values[1].equals(field) ? change.apply(values[0]) : values[0];
                    return method.invoke(real, values);
                });
    }
}
