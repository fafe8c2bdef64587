package dev.lodestone.sdk.standin;

import java.awt.Dialog;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.openide.DialogDescriptor;
import org.openide.DialogDisplayer;
import org.openide.NotifyDescriptor;

/** Keeps the messages that NetBeans would show. */
public final class RecordedDialogs extends DialogDisplayer {
    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();

    @Override
    public Object notify(NotifyDescriptor descriptor) {
        messages.add(String.valueOf(descriptor.getMessage()));
        return NotifyDescriptor.OK_OPTION;
    }

    @Override
    public Dialog createDialog(DialogDescriptor descriptor) {
        throw new UnsupportedOperationException("only messages are recorded");
    }

    static List<String> drain() {
        List<String> shown = new ArrayList<>();
        ((RecordedDialogs) getDefault()).messages.drainTo(shown);
        return shown;
    }
}
