package tdmh.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Lists what users' programs can rely on, one fact to a line: Java types and members, commands and
 * flags, exit codes and JSON fields. A later build is compatible if its lists hold a release's.
 */
final class PublicInterface {
  /** Marks a line that states a duty of the caller. A later build may not add such a line. */
  static final String DUTY = "must ";

  private PublicInterface() {}

  /**
   * Records this build in a release's folder, which has {@code packages.txt} and {@code runs.txt}.
   */
  public static void main(String[] args) throws IOException {
    Path release = Path.of(args[0]);
    Files.write(release.resolve("java-api.txt"), javaApi(release));
    Files.write(release.resolve("commands.txt"), commands());
    Files.write(release.resolve("json-fields.txt"), jsonFields(release));
  }

  /** The public and protected types and members of the packages that the release promised. */
  static SortedSet<String> javaApi(Path release) throws IOException {
    List<String> packages = Files.readAllLines(release.resolve("packages.txt"));
    SortedSet<String> lines = new TreeSet<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(packages)) {
      if (packages.contains(type.getPackageName()) && isVisible(type.reflect())) {
        addType(type.reflect(), lines);
      }
    }
    return lines;
  }

  /** Every command with its flags, their numbers of values, and the choices that they take. */
  static SortedSet<String> commands() {
    SortedSet<String> lines = new TreeSet<>();
    addCommand(Main.commandLine(), lines);
    return lines;
  }

  /**
   * The exit code and the JSON fields of each named run. In its arguments {@code @} stands for the
   * release's folder, and {@code OUT} for a scratch file.
   */
  static SortedSet<String> jsonFields(Path release) throws IOException {
    SortedSet<String> lines = new TreeSet<>();
    Path scratch = Files.createTempFile("tdmh", ".out");
    for (String line : Files.readAllLines(release.resolve("runs.txt"))) {
      String[] words = line.split(" +");
      Run run =
          Run.tdmh(
              Arrays.stream(words)
                  .skip(1)
                  .map(word -> word.startsWith("@") ? release.resolve(word.substring(1)) : word)
                  .map(word -> word.equals("OUT") ? scratch : word)
                  .toArray());
      lines.add(words[0] + " exits with " + run.exitCode());
      addFields(words[0] + " $", run.json(), lines);
    }
    Files.delete(scratch);
    return lines;
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static void addType(Class<?> type, Set<String> lines) {
    String name = type.getName();
    lines.add(name + (type.isInterface() ? " is an interface" : " is a class"));
    boolean extendable = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    if (extendable) {
      lines.add(name + " can be extended");
    }
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> lines.add(name + " extends " + parent.getTypeName()));
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        lines.add(name + " has " + signature(name, field.toGenericString()));
      }
    }
    for (Executable member :
        Stream.<Executable>concat(
                Arrays.stream(type.getDeclaredConstructors()),
                Arrays.stream(type.getDeclaredMethods()))
            .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
            .toList()) {
      String signature = signature(name, member.toGenericString());
      lines.add(name + " has " + signature);
      if (extendable && Modifier.isAbstract(member.getModifiers())) {
        lines.add(name + " " + DUTY + "implement " + signature);
      }
    }
  }

  /** Leaves out the modifiers that a caller cannot tell apart. */
  private static String signature(String owner, String declaration) {
    return declaration
        .replaceAll("\\b(public|final|abstract|default|synchronized) ", "")
        .replace(" " + owner + ".", " ")
        .replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
  }

  private static void addCommand(CommandLine command, Set<String> lines) {
    String name = command.getCommandSpec().qualifiedName("/");
    lines.add(name + " is a command");
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names()) {
        lines.add(name + " takes " + flag + " with values " + option.arity());
      }
      if (option.required()) {
        lines.add(name + " " + DUTY + "be given " + option.longestName());
      }
      if (option.completionCandidates() != null) {
        option
            .completionCandidates()
            .forEach(choice -> lines.add(name + " takes " + option.longestName() + "=" + choice));
      }
    }
    for (PositionalParamSpec parameter : command.getCommandSpec().positionalParameters()) {
      lines.add(name + " takes argument " + parameter.index());
      if (parameter.required()) {
        lines.add(name + " " + DUTY + "be given argument " + parameter.index());
      }
    }
    command.getSubcommands().values().forEach(subcommand -> addCommand(subcommand, lines));
  }

  private static void addFields(String path, JsonNode value, Set<String> lines) {
    lines.add(path + " " + value.getNodeType());
    if (value.isArray()) {
      value.forEach(item -> addFields(path + "[]", item, lines));
    }
    value.properties().forEach(it -> addFields(path + "." + it.getKey(), it.getValue(), lines));
  }
}
