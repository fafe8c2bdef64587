package dev.lodestone.sdk;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Objects;

/** Makes the services that the SDK lists under "Add Control", one for each file in {@code layer.xml}. */
public final class AddControlEntry {
    private AddControlEntry() {}

    /**
     * Returns an implementation of the SDK's {@code NewControlAction}. It loads no control, so that one whose optional
     * library is missing cannot break the menu.
     *
     * @param attributes those of the file: {@code instanceOf} names the interface, and {@code control} the class to add
     */
    public static Object create(Map<String, ?> attributes) {
        Class<?> service = SdkCalls.type(text(attributes, "instanceOf"));
        String controlClass = text(attributes, "control");
        return Proxy.newProxyInstance(
                service.getClassLoader(),
                new Class<?>[] {service},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getAction" -> {
                        // The SDK's "Custom Control" is in the same menu, so no second copy is made before this.
                        SecondCopyCheck.start();
                        yield new AddControlAction(controlClass, new ExplorerNode(arguments[0], arguments[1]));
                    }
                    case "equals" -> self == arguments[0];
                    case "hashCode" -> System.identityHashCode(self);
                    case "toString" -> "Add " + controlClass;
                    default -> throw new UnsupportedOperationException("Lodestone does not implement " + method);
                });
    }

    private static String text(Map<String, ?> attributes, String name) {
        return (String) Objects.requireNonNull(attributes.get(name), "an entry of layer.xml lacks " + name);
    }
}
