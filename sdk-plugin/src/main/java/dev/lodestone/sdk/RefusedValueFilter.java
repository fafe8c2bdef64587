package dev.lodestone.sdk;

import dev.lodestone.LodestoneControl;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/**
 * Explains a value that a control has refused. The SDK's property sheet only logs what a setter throws, as a bug. This
 * takes those records out of the log, and shows the setter's own message instead.
 */
final class RefusedValueFilter implements Filter {
    private static final String LIBRARY_PREFIX = LodestoneControl.class.getPackageName() + ".";

    private final @Nullable Filter previous;

    RefusedValueFilter(@Nullable Filter previous) {
        this.previous = previous;
    }

    @Override
    public boolean isLoggable(LogRecord record) {
        if (record.getThrown() instanceof InvocationTargetException call
                && call.getCause() instanceof IllegalArgumentException refusal
                && Arrays.stream(refusal.getStackTrace()).anyMatch(RefusedValueFilter::isLibrarySetter)) {
            Dialogs.warn("The value was refused: " + refusal.getMessage() + ".\nThe control keeps the one it had.");
            return false;
        }
        return previous == null || previous.isLoggable(record);
    }

    private static boolean isLibrarySetter(StackTraceElement frame) {
        return frame.getClassName().startsWith(LIBRARY_PREFIX)
                && frame.getMethodName().startsWith("set");
    }
}
