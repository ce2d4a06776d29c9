package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JupyterFoldersTest {
    /** The folders are those of jupyter_core.paths.jupyter_data_dir. */
    @ParameterizedTest
    @CsvSource({
        "Linux,      HOME,             /h, /h/.local/share/jupyter",
        "Linux,      XDG_DATA_HOME,    /x, /x/jupyter",
        "Linux,      XDG_DATA_HOME,    '', /account/.local/share/jupyter",
        "Mac OS X,   XDG_DATA_HOME,    /x, /account/Library/Jupyter",
        "Windows 11, APPDATA,          /a, /a/jupyter",
        "Windows 11, USERPROFILE,      /u, /u/.jupyter/data",
        "Mac OS X,   JUPYTER_DATA_DIR, /j, /j"
    })
    void followsJupytersConventions(String system, String variable, String value, String data) {
        assertEquals(
                Path.of(data, "kernels", "nadir").toAbsolutePath(),
                new JupyterFolders(system, Map.of(variable, value), "/account").user());
    }
}
