package dev.lodestone.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.scene.Node;
import com.jme3.scene.control.Control;
import com.jme3.scene.control.LodControl;
import dev.lodestone.mesh.MeshLodControl;
import dev.lodestone.sdk.standin.EditorSession;
import dev.lodestone.terrain.NssControl;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;

/** What the plugin tells a user of mistakes that the SDK passes over. */
class ExplanationsTest {
    @TempDir
    Path project;

    private EditorSession sdk;

    @BeforeEach
    void start() throws SAXException {
        new PluginStartup().run();
        sdk = Fixtures.session(project);
    }

    @Test
    void aRefusedValueIsExplained() {
        MeshLodControl control = new MeshLodControl();

        sdk.enter(control, "pixelError", float.class, 3f);
        sdk.enter(control, "pixelError", float.class, -2f);

        assertThat(sdk.dialogs()).singleElement().asString().contains("refused", "pixelError", "-2");
        assertThat(control.getPixelError()).isEqualTo(3);
    }

    @Test
    void otherExceptionsStayInTheLog() {
        LogRecord record = new LogRecord(Level.SEVERE, null);
        IllegalArgumentException refusal = new IllegalArgumentException("not ours");
        refusal.setStackTrace(
                new StackTraceElement[] {new StackTraceElement(LodControl.class.getName(), "setSpatial", null, 1)});
        record.setThrown(new InvocationTargetException(refusal));

        assertThat(new RefusedValueFilter(null).isLoggable(record)).isTrue();
        assertThat(new RefusedValueFilter(any -> false).isLoggable(record)).isFalse();
        assertThat(sdk.dialogs()).isEmpty();
    }

    @Test
    void aMissingHeightFileIsShownWhereTheEnginesWarningsAre() {
        NssControl control = new NssControl();
        new Node("land").addControl(control);
        List<String> shown = new ArrayList<>();
        Handler outputWindow = new StreamHandler() {
            @Override
            public void publish(LogRecord record) {
                shown.add(record.getMessage());
            }
        };
        Logger engineLog = Logger.getLogger("com.jme3");
        engineLog.addHandler(outputWindow);
        try {
            sdk.enter(control, "heightFile", String.class, "Terrain/misspelt.png");
        } finally {
            engineLog.removeHandler(outputWindow);
        }

        assertThat(shown)
                .filteredOn(line -> line.contains("\"land\""))
                .singleElement()
                .asString()
                .contains("misspelt");
    }

    @Test
    void aControlFromASecondCopyOfTheLibraryIsReportedOnce() throws IOException, ReflectiveOperationException {
        Node statue = new Node("statue");
        sdk.choose(sdk.show(new Node("town")), "Lodestone MeshLodControl");
        sdk.show(statue);
        try (URLClassLoader projectClasses = secondCopy()) {
            statue.addControl((Control) projectClasses
                    .loadClass(MeshLodControl.class.getName())
                    .getConstructor()
                    .newInstance());

            sdk.application.frame();
            sdk.application.frame();
        }

        assertThat(sdk.dialogs())
                .singleElement()
                .asString()
                .contains("MeshLodControl on \"statue\"", "Save and reopen", "Add Control > Lodestone MeshLodControl");
    }

    /** Shares the engine with the plugin, but not the library. */
    private static URLClassLoader secondCopy() throws IOException {
        ClassLoader engine = new ClassLoader(ExplanationsTest.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("dev.lodestone.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        return new URLClassLoader(
                new URL[] {Fixtures.locationOf(MeshLodControl.class).toUri().toURL()}, engine);
    }
}
