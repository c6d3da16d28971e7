package io.divcover.input.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.Result;
import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.testing.LocalSpark;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paths and Hadoop's settings as a notebook has them. */
class LocationsTest {
  private static final String RUN = "/Volumes/main/default/data/runs/a";

  @TempDir File folder;

  /** Local files under another scheme, for whoever has the key. */
  public static final class Locked extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("locked:///");
    }

    @Override
    public void initialize(URI name, Configuration hadoop) throws IOException {
      if (hadoop.get("fs.locked.key") == null) {
        throw new IOException("no key");
      }
      super.initialize(name, hadoop);
    }
  }

  /** Answers for a volume's root as its scheme is set to: "mounted", "absent" or "refused". */
  public static final class Volumes extends RawLocalFileSystem {
    private String answer;

    @Override
    public void initialize(URI name, Configuration hadoop) {
      answer = hadoop.get("answer." + name.getScheme());
    }

    @Override
    public boolean exists(Path path) {
      if (answer.equals("refused")) {
        throw new UnsupportedOperationException("No operations allowed on this path");
      }
      return answer.equals("mounted");
    }
  }

  @Test
  void settingsOfTheSessionReachTheDriverTheTasksAndTheWriter() throws IOException {
    Files.writeString(new File(folder, "a.csv").toPath(), "1,2\n3,4\n");
    SparkSession spark = LocalSpark.session().newSession();
    spark.conf().set("fs.locked.impl", Locked.class.getName());
    spark.conf().set("fs.locked.impl.disable.cache", true);
    Divcover cloud = Divcover.read(spark, "locked:" + folder + "/a.csv").quiet();
    assertThatThrownBy(() -> cloud.run(Settings.rips())).hasMessageContaining("no key");
    spark.conf().set("fs.locked.key", "secret");
    cloud.run(Settings.rips()).save("locked:" + folder + "/run");
    assertThat(Result.load(spark, "locked:" + folder + "/run").topology().points()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "'',mounted,mounted,''",
    "'',refused,mounted,file:",
    "dbfs:,refused,mounted,file:",
    "file:,mounted,absent,''",
    "file:,mounted,refused,''",
    "'',absent,absent,''"
  })
  void aVolumeIsSpelledInTheWayThatWorks(String given, String bare, String local, String used) {
    assertThat(Locations.reachable(volumes(bare, local), given + RUN)).isEqualTo(used + RUN);
  }

  @Test
  void aVolumeThatIsNotMountedNeverFallsBackToTheLocalDisk() {
    assertThatThrownBy(() -> Locations.reachable(volumes("refused", "absent"), RUN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("No operations allowed");
  }

  private static Configuration volumes(String bare, String local) {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.defaultFS", "dbfs:///");
    for (String scheme : List.of("dbfs", "file")) {
      hadoop.set("fs." + scheme + ".impl", Volumes.class.getName());
      hadoop.setBoolean("fs." + scheme + ".impl.disable.cache", true);
      hadoop.set("answer." + scheme, scheme.equals("file") ? local : bare);
    }
    return hadoop;
  }
}
