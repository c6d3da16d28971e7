package io.divcover.cli;

import io.divcover.limits.BadInputException;
import io.divcover.limits.LimitException;
import io.divcover.limits.Terms;
import io.divcover.method.Method;
import io.divcover.method.Methods;
import io.divcover.store.publish.Destination;
import io.divcover.store.publish.NoSpace;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point of the jar. */
@Command(
    name = "divcover",
    description = "Persistent homology of large point clouds: pieces, loops and voids.",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExample:",
      "  divcover barcode points.parquet --out runs/first",
      "%nEach command has its own --help."
    })
public final class Main {
  static final int BAD_INPUT = 2;
  static final int LIMIT = 3;
  static final int DRIFT = 4;

  private Main() {}

  /** Runs a command, and ends the process with its exit code. */
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    // These platforms share the JVM: they take System.exit for a crash, and a return for success.
    boolean hosted =
        System.getProperty("spark.yarn.app.id") != null
            || System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
    Console console = new Console(out, err, !hosted && Console.errorIsTerminal());
    if (!hosted) {
      Signals.reportTo(console);
    }
    int code = execute(args, console, hosted);
    if (!hosted) {
      System.exit(code);
    } else if (code != 0) {
      throw new IllegalStateException("divcover exit code " + code + ". " + console.lastError());
    }
  }

  /** Runs a command and returns its exit code. A session that is already active is left running. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    return execute(args, new Console(out, err, false), false);
  }

  private static int execute(String[] args, Console console, boolean hosted) {
    try (Session session = new Session(console, hosted)) {
      CommandLine line = new CommandLine(new Main());
      addCommands(line, args, session);
      line.getCommandSpec()
          .version("divcover " + Main.class.getPackage().getImplementationVersion());
      return line.setOut(console.out())
          .setErr(console.err())
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((e, given) -> misuse(e, console))
          .setExecutionExceptionHandler((e, command, parsed) -> failure(e, console))
          .execute(args);
    } finally {
      console.out().flush();
    }
  }

  /** Describing a command takes picocli a while, so only the one that is named gets described. */
  private static void addCommands(CommandLine line, String[] args, Session session) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    for (Method method : Methods.ALL) {
      commands.put(method.description().command(), () -> AnalysisCommand.of(session, method));
    }
    commands.put("sketch", () -> new SketchCommand(session));
    commands.put("monitor", () -> new MonitorCommand(session));
    commands.put("assign", () -> new AssignCommand(session));
    commands.put("locate", () -> new LocateCommand(session));
    commands.put("features", () -> new FeaturesCommand(session));
    commands.put("compare", () -> new CompareCommand(session));
    commands.put("generate", () -> new GenerateCommand(session));
    if (args.length > 0 && commands.containsKey(args[0])) {
      commands.keySet().retainAll(List.of(args[0]));
    }
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
  }

  private static int misuse(ParameterException e, Console console) {
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    console.error("%s. See %s --help.".formatted(e.getMessage().replaceAll("\\.$", ""), command));
    return BAD_INPUT;
  }

  private static int failure(Exception e, Console console) {
    // A signal stops Spark, and whatever then fails is only its consequence.
    if (Signals.report(console)) {
      return 1;
    }
    if (e instanceof BadInputException || e instanceof LimitException) {
      console.error(Terms.COMMAND_LINE.messageOf(e));
      return e instanceof LimitException ? LIMIT : BAD_INPUT;
    }
    Optional<String> noSpace = NoSpace.reason(e);
    if (noSpace.isPresent() && !(e instanceof Destination.WriteFailure)) {
      console.error(
          "Could not write temporary files: %s. Make room, or pass --conf spark.local.dir=FOLDER on a larger disk."
              .formatted(noSpace.get()));
    } else if (e instanceof UncheckedIOException) {
      console.error(Terms.COMMAND_LINE.messageOf(e));
    } else {
      console.error("failed: " + String.valueOf(e).lines().findFirst().orElse(""));
      e.printStackTrace(console.err());
    }
    return 1;
  }
}
