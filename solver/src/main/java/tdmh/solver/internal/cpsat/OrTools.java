package tdmh.solver.internal.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import java.io.IOException;
import java.net.URL;
import java.util.Locale;
import tdmh.models.EngineUnavailableException;
import tdmh.support.NativeCache;

/** Loads the native library of OR-Tools on first use, from the per-user cache where it can. */
public final class OrTools {
  private static boolean loaded;

  private OrTools() {}

  public static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      String library = System.mapLibraryName("jniortools");
      URL packed =
          Loader.class.getClassLoader().getResource("ortools-" + platform() + "/" + library);
      // Windows must load the dependencies one by one, in an order that only the stock loader
      // knows.
      if (packed == null || library.endsWith(".dll")) {
        Loader.loadNativeLibraries();
      } else {
        System.load(NativeCache.unpackFolderOf("ortools", packed).resolve(library).toString());
      }
      OrToolsVersion.getVersionString();
      loaded = true;
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new EngineUnavailableException("OR-Tools", e);
    }
  }

  public static String version() {
    load();
    return OrToolsVersion.getVersionString();
  }

  private static String platform() {
    String system =
        System.getProperty("os.name").startsWith("Mac")
            ? "darwin"
            : System.getProperty("os.name").toLowerCase(Locale.ROOT);
    return system + "-" + System.getProperty("os.arch").replaceAll("amd64|x86_64", "x86-64");
  }
}
