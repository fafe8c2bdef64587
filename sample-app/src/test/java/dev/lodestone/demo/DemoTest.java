package dev.lodestone.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoTest {
    @ParameterizedTest
    @CsvSource({
        "absent.obj,         1, absent.obj: no such file",
        "absent.hgt,         1, absent.hgt",
        "--screenshot=.,     1, is a folder",
        "--pixel-error=-1,   2, pixelError",
        "--pixel-error=fine, 2, --pixel-error",
        "--level=2,          2, uniformLevel",
        "--silhouette=2,     2, silhouetteWeight",
        "--distance=0,       2, --distance",
        "--up=w,             2, --up must be",
        "--frames=0,         2, --frames"
    })
    void refusesBadArgumentsInOneLine(String argument, int exitCode, String cause) {
        StringWriter errors = new StringWriter();

        int result = Demo.commandLine().setErr(new PrintWriter(errors)).execute(argument);

        assertThat(result).isEqualTo(exitCode);
        assertThat(errors.toString()).hasLineCount(1).contains(cause);
    }
}
