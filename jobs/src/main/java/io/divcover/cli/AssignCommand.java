package io.divcover.cli;

import io.divcover.Result;
import io.divcover.output.publish.Destination;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write each row with the cells of a nerve run that hold it, as Parquet.",
    footer = "%nExample:%n  divcover assign runs/nerve new-points.csv --out cells.parquet")
final class AssignCommand extends Job {
  @Parameters(index = "0", paramLabel = "RUN", description = "The folder of a nerve run.")
  private String run;

  @Parameters(index = "1", paramLabel = "INPUT", description = "Rows with that run's columns.")
  private String input;

  @Mixin private OutputFlags output;
  @Mixin private InputFlags reading;

  AssignCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    Destination destination = output.claim(session, run, input);
    Dataset<Row> rows = Result.load(session.spark(), run).assign(reading.open(session, input));

    output.publish(
        session,
        destination,
        "assign: label the rows",
        path -> rows.write().parquet(path.toString()));
    return 0;
  }
}
