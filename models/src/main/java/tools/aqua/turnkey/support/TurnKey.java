package tools.aqua.turnkey.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tdmh.support.NativeCache;

/**
 * Stands in for the loader of z3-turnkey, which unpacks Z3 anew on every start and offers no way to
 * load it from elsewhere. The binding fixes the names of this class and its method. It is packed in
 * a jar of its own, under the module name that the binding requires. Not public API.
 */
public final class TurnKey {
  private TurnKey() {}

  /** Loads this platform's libraries from the per-user cache, unpacking them on first use. */
  public static void load(String folder, Function<String, @Nullable InputStream> resources) {
    String index = "/" + folder + "/" + operatingSystem() + "/" + processor() + "/turnkey.xml";
    try (InputStream in = resources.apply(index)) {
      if (in == null) {
        throw new UnsatisfiedLinkError("there is no build for this platform");
      }
      Properties libraries = new Properties();
      libraries.loadFromXML(in);
      Path unpacked = NativeCache.unpackFolderOf("z3", locate(index, resources.getClass()));
      for (int i = 0; libraries.containsKey("load-commands." + i); i++) {
        System.load(unpacked.resolve(libraries.getProperty("load-commands." + i)).toString());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** On the module path the binding's resources are hidden, so they are found by its jar. */
  private static URL locate(String resource, Class<?> ofBinding) throws IOException {
    URL visible = ofBinding.getResource(resource);
    if (visible != null) {
      return visible;
    }
    URL jar = ofBinding.getProtectionDomain().getCodeSource().getLocation();
    return URI.create("jar:" + jar + "!" + resource).toURL();
  }

  private static String operatingSystem() {
    String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    if (name.startsWith("windows")) {
      return "windows";
    }
    return name.startsWith("mac") ? "osx" : name;
  }

  private static String processor() {
    String name = System.getProperty("os.arch");
    return switch (name) {
      case "x86_64" -> "amd64";
      case "arm64" -> "aarch64";
      default -> name;
    };
  }
}
