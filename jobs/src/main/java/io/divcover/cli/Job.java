package io.divcover.cli;

import io.divcover.limits.BadInputException;
import io.divcover.option.Range;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: help, silence, and options from a file. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpAutoWidth = true)
abstract class Job implements Callable<Integer> {
  final Session session;

  @Spec private CommandSpec spec;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 100,
      description = "Options from a file of lines like \"max-dim = 2\". Flags override them.")
  private String config;

  @Option(names = "--quiet", order = 101, description = "No progress or notices.")
  private boolean quiet;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 102,
      description = "Show this help.")
  boolean help;

  Job(Session session) {
    this.session = session;
  }

  /** Does the work, and returns the exit code. */
  abstract int run();

  @Override
  public final Integer call() {
    if (config != null) {
      ConfigFile.read(config, session).fillIn(spec);
    }
    if (quiet) {
      session.console().silence();
    }
    return run();
  }

  final CommandSpec spec() {
    return spec;
  }

  /** The value of an option that the flags or the file must give. */
  static <T> T required(T value, String usage) {
    if (value == null) {
      throw new BadInputException("An option is missing. Pass " + usage + ".");
    }
    return value;
  }

  /** An option's finite number, which must be 0 or more. */
  static double notNegative(String flag, String text) {
    return Range.numbers("a number, 0 or more", x -> x >= 0 && Double.isFinite(x))
        .parse(flag, text);
  }
}
