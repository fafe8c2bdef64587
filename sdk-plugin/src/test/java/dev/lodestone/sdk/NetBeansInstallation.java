package dev.lodestone.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import com.jme3.bullet.PhysicsSpace;
import com.jme3.scene.Spatial;
import com.jme3.system.JmeDesktopSystem;
import com.jme3.terrain.Terrain;
import dev.lodestone.sdk.standin.ScriptedSdk;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import jme3utilities.Heart;
import org.netbeans.api.progress.ProgressHandle;
import org.openide.DialogDisplayer;
import org.openide.awt.Mnemonics;
import org.openide.nodes.Node;

/** The real NetBeans module system, with the engine in a module as the SDK has it and a stand-in for the SDK's core. */
final class NetBeansInstallation {
    private static final String ENGINE = "com.jme3.gde.core.baselibs";

    /** Only turns a hang into a failure. */
    private static final int PATIENCE_MINUTES = 1;

    private final Path folder;
    private final Path platform;
    private final Path user;

    NetBeansInstallation(Path folder, boolean withMinie) throws IOException {
        this.folder = folder;
        platform = folder.resolve("netbeans/platform");
        user = folder.resolve("user");
        try (DirectoryStream<Path> nbms = Files.newDirectoryStream(Path.of(System.getProperty("lodestone.netbeans")))) {
            for (Path nbm : nbms) {
                unpack(nbm, platform);
            }
        }
        List<Class<?>> engine = new ArrayList<>(List.of(Spatial.class, JmeDesktopSystem.class, Terrain.class));
        if (withMinie) {
            engine.addAll(List.of(PhysicsSpace.class, Heart.class));
        }
        addModule(ENGINE, Map.of("OpenIDE-Module-Public-Packages", "com.jme3.**"), engine, List.of());
        addModule(
                "com.jme3.gde.core",
                Map.of(
                        "OpenIDE-Module-Install",
                        ScriptedSdk.Starter.class.getName().replace('.', '/') + ".class",
                        "OpenIDE-Module-Module-Dependencies",
                        ENGINE + "/1, org.openide.modules > 7, org.openide.filesystems > 9, org.openide.util > 9,"
                                + " org.openide.util.ui > 9, org.openide.util.lookup > 8"),
                List.of(Node.class, DialogDisplayer.class, Mnemonics.class, ProgressHandle.class),
                List.of("com/jme3/gde", "dev/lodestone/sdk/standin", "META-INF/services"));
    }

    /** Puts the built plugin in the user's folder, as the Plugins dialog does. */
    NetBeansInstallation withPlugin() throws IOException {
        unpack(Path.of(System.getProperty("lodestone.nbm")), user);
        return this;
    }

    /** Starts NetBeans for one task, and returns the task's report. */
    Map<String, String> run(ScriptedSdk.Task task, Path project) throws IOException, InterruptedException {
        Path report = folder.resolve(task + ".properties");
        Path output = folder.resolve(task + ".log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--add-opens=java.base/java.net=ALL-UNNAMED",
                        "-DTopSecurityManager.disable=true",
                        "-Djava.awt.headless=true",
                        "-Dnetbeans.logger.console=true",
                        "-Dnetbeans.home=" + platform,
                        "-Dnetbeans.user=" + user,
                        "-Dscript.task=" + task,
                        "-Dscript.project=" + project,
                        "-Dscript.report=" + report,
                        "-cp",
                        platform.resolve("lib") + File.separator + "*",
                        "org.netbeans.Main",
                        "--nogui",
                        "--nosplash")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(report)
                .as("the report of NetBeans, which printed:%n%s", new String(Files.readAllBytes(output)))
                .exists();
        Properties properties = new Properties();
        try (Reader in = Files.newBufferedReader(report)) {
            properties.load(in);
        }
        Map<String, String> lines = new HashMap<>();
        properties.stringPropertyNames().forEach(key -> lines.put(key, properties.getProperty(key)));
        return lines;
    }

    /** The module has the jars of some classes as its class path, and some folders of the tests as its content. */
    private void addModule(String name, Map<String, String> attributes, List<Class<?>> libraries, List<String> content)
            throws IOException {
        Path modules = Files.createDirectories(platform.resolve("modules"));
        List<String> classPath = new ArrayList<>();
        for (Class<?> library : libraries) {
            Path jar = Fixtures.locationOf(library);
            classPath.add("ext/" + jar.getFileName());
            Files.copy(jar, Files.createDirectories(modules.resolve("ext")).resolve(jar.getFileName()));
        }
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.put(Attributes.Name.CLASS_PATH, String.join(" ", classPath));
        main.putValue("OpenIDE-Module", name + "/1");
        main.putValue("OpenIDE-Module-Specification-Version", "3.8.1");
        attributes.forEach(main::putValue);

        String file = name.replace('.', '-');
        Path tests = Fixtures.locationOf(ScriptedSdk.class);
        try (JarOutputStream jar =
                new JarOutputStream(Files.newOutputStream(modules.resolve(file + ".jar")), manifest)) {
            for (String part : content) {
                for (Path source : Fixtures.filesBelow(tests.resolve(part))) {
                    jar.putNextEntry(
                            new JarEntry(tests.relativize(source).toString().replace(File.separatorChar, '/')));
                    Files.copy(source, jar);
                }
            }
        }
        Files.writeString(
                Files.createDirectories(platform.resolve("config/Modules")).resolve(file + ".xml"),
                """
                <?xml version="1.0" encoding="UTF-8"?>
                <!DOCTYPE module PUBLIC "-//NetBeans//DTD Module Status 1.0//EN"
                                        "http://www.netbeans.org/dtds/module-status-1_0.dtd">
                <module name="%s">
                    <param name="autoload">false</param>
                    <param name="eager">false</param>
                    <param name="enabled">true</param>
                    <param name="jar">modules/%s.jar</param>
                    <param name="reloadable">false</param>
                </module>
                """.formatted(name, file));
    }

    private static void unpack(Path nbm, Path destination) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(nbm)) {
            Path root = zip.getPath("netbeans");
            for (Path source : Fixtures.filesBelow(root)) {
                Path target = destination.resolve(root.relativize(source).toString());
                Files.createDirectories(target.getParent());
                Files.copy(source, target);
            }
        }
    }
}
