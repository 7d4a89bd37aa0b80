package tdmh.mac.serial.internal.line;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import tdmh.models.EngineUnavailableException;
import tdmh.support.NativeCache;

/**
 * Loads jSerialComm from the user's cache. Left to itself it unpacks into a folder that all users
 * share, and in a way that nodes which start together can trip over.
 */
final class SerialLibrary {
  private static final String PATH_PROPERTY = "jSerialComm.library.path";
  private static final Duration CLOSING_TIME = Duration.ofSeconds(5);
  private static final Set<CountDownLatch> OPEN_PORTS = ConcurrentHashMap.newKeySet();

  private static boolean loaded;

  private SerialLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      URL library = SerialPort.class.getResource(resourceName());
      if (library != null && System.getProperty(PATH_PROPERTY) == null) {
        System.setProperty(
            PATH_PROPERTY, NativeCache.unpackFolderOf("jserialcomm", library).toString());
      }
      SerialPort.addShutdownHook(new Thread(SerialLibrary::awaitPorts, "serial ports"));
      loaded = true;
    } catch (IOException | LinkageError failure) {
      throw new EngineUnavailableException("jSerialComm", failure);
    }
  }

  /** Keeps the library from closing the ports at Ctrl-C until the result has been run. */
  static Runnable holdOpen() {
    CountDownLatch closed = new CountDownLatch(1);
    OPEN_PORTS.add(closed);
    return () -> {
      closed.countDown();
      OPEN_PORTS.remove(closed);
    };
  }

  private static void awaitPorts() {
    try {
      for (CountDownLatch closed : OPEN_PORTS) {
        if (!closed.await(CLOSING_TIME.toMillis(), TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** On a platform that is not named here there is no such resource, and the library chooses. */
  private static String resourceName() {
    String system = System.getProperty("os.name");
    String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
    if (system.startsWith("Windows")) {
      return "/Windows/" + processor + "/jSerialComm.dll";
    }
    return system.startsWith("Mac")
        ? "/OSX/" + processor + "/libjSerialComm.jnilib"
        : "/" + system + "/" + processor.replace("aarch64", "armv8_64") + "/libjSerialComm.so";
  }
}
