package dev.lodestone.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lodestone.sdk.standin.ScriptedSdk;
import dev.lodestone.sdk.standin.ScriptedSdk.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built plugin on the real NetBeans module system, where a scene is first made with each item of its menu. */
class ModuleSystemIT {
    private static final List<String> CONTROLS = Fixtures.libraryControls();

    private static NetBeansInstallation sdk;
    private static Path project;
    private static Map<String, String> dialogs;

    @BeforeAll
    static void makeScenes(@TempDir Path folder) throws IOException, InterruptedException {
        project = newProject(folder);
        sdk = new NetBeansInstallation(folder, true).withPlugin();
        dialogs = sdk.run(Task.ADD, project);
    }

    @Test
    void aSceneWithEachControlReopensWithThePlugin() throws IOException, InterruptedException {
        Map<String, String> opened = sdk.run(Task.REOPEN, project);

        assertThat(opened).isNotEmpty().containsOnlyKeys(CONTROLS);
        opened.forEach((control, contents) -> assertThat(contents.split(", ")).contains(control));
        assertThat(opened).containsEntry("NssControl", "NssControl, " + Fixtures.SAMPLES + " samples");
    }

    @Test
    void noneReopensWithoutThePlugin(@TempDir Path folder) throws IOException, InterruptedException {
        Map<String, String> opened = new NetBeansInstallation(folder, true).run(Task.REOPEN, project);

        assertThat(opened).isNotEmpty().containsOnlyKeys(CONTROLS);
        assertThat(opened.values()).allMatch(contents -> contents.matches("lost(, lost)*"));
    }

    @Test
    void thePluginStartsWithTheSdkAndSoExplainsARefusedValue() {
        assertThat(dialogs.get(ScriptedSdk.REFUSAL_KEY)).contains("refused", "pixelError");
    }

    @Test
    void withoutMinieOnlyThePhysicsControlsAreRefused(@TempDir Path folder) throws IOException, InterruptedException {
        Map<String, String> shown =
                new NetBeansInstallation(folder, false).withPlugin().run(Task.ADD, newProject(folder));

        assertThat(shown.remove("TerrainPhysicsControl")).contains("was not added: it needs Minie");
        assertThat(shown.remove("CrowdPhysicsControl")).contains("was not added: it needs Minie");
        assertThat(dialogs).containsAllEntriesOf(shown).containsEntry("TerrainPhysicsControl", "");
    }

    private static Path newProject(Path folder) throws IOException {
        Path assets = Files.createDirectory(folder.resolve("assets"));
        Fixtures.writeHeights(assets.resolve(ScriptedSdk.HEIGHT_FILE), 2, (x, z) -> x + z);
        return assets;
    }
}
