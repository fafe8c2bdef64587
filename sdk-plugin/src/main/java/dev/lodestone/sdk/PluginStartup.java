package dev.lodestone.sdk;

import dev.lodestone.LodestoneControl;
import java.util.logging.Logger;

/** Connects the plugin to the SDK's logs. NetBeans runs it at start-up, as it is listed in META-INF/namedservices. */
public final class PluginStartup implements Runnable {
    // Held here, since a logger that nobody refers to is collected along with its filter and handlers.
    private static final Logger EXCEPTION_LOG = Logger.getLogger("org.openide.util.Exceptions");
    private static final Logger LIBRARY_LOG = Logger.getLogger(LodestoneControl.class.getPackageName());

    @Override
    public void run() {
        if (!(EXCEPTION_LOG.getFilter() instanceof RefusedValueFilter)) {
            EXCEPTION_LOG.setFilter(new RefusedValueFilter(EXCEPTION_LOG.getFilter()));
            LIBRARY_LOG.addHandler(new WarningForwarder());
        }
    }
}
