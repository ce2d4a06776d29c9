package dev.nadir.kernel;

import com.google.gson.annotations.SerializedName;
import io.github.spencerpark.jupyter.kernel.LanguageInfo;

/** The {@code language_info}. Jupyter saves it whole in a notebook, so it also records which Nadir made the outputs. */
final class Language extends LanguageInfo {
    @SerializedName("nadir_version")
    final String nadirVersion;

    Language(String nadirVersion) {
        super(
                "java",
                Integer.toString(Runtime.version().feature()),
                "text/x-java",
                ".jshell",
                "java",
                "text/x-java",
                null);
        this.nadirVersion = nadirVersion;
    }
}
