package io.divcover.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.divcover.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the scripts ask of spark-submit, Maven and kubectl, which stand-ins here record. */
class LauncherIT {
  private static final Path LAUNCHER = Shell.SCRIPTS.resolve("divcover");

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void installStandIns() throws IOException {
    shell = Shell.in(folder).with("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    shell.script("bin/spark-submit", "printf '%s\\n' \"$SPARK_SUBMIT_OPTS\" \"$@\"");
  }

  @Test
  void aLocalRunGetsTheSettingsOfConfAndMostOfTheMemory() throws Exception {
    shell = shell.with("JAVA_TOOL_OPTIONS", "-XX:MaxRAM=10000m");
    List<String> words = submitted(LAUNCHER, "nerve", "my points.csv", "--master", "");
    assertThat(words.get(0)).contains("conf/log4j2.properties", "conf/jvm-local.options");
    assertThat(words)
        .contains("spark.master=local[*]", "spark.ui.enabled=false", "spark.driver.memory=7000m")
        .endsWith(Shell.JAR.toRealPath().toString(), "nerve", "my points.csv", "--master", "");
  }

  @Test
  void theUsersSettingsWinWhereverTheyStand() throws Exception {
    Files.writeString(folder.resolve("mine.conf"), "# mine\nspark.memory.fraction = 0.5");
    List<String> words =
        submitted(
            LAUNCHER,
            List.of("--driver-memory=3g", "-c", "spark.ui.enabled=true", "--verbose"),
            List.of("--properties-file", "mine.conf", "--driver-java-options", "-XX:+UseG1GC"),
            "--help");
    assertThat(words)
        .containsSequence("--driver-memory", "3g", "-c", "spark.ui.enabled=true", "--verbose")
        .noneMatch(word -> word.matches("spark.(driver.memory|memory.fraction|ui.enabled=f).*"))
        .endsWith("--help");
    assertThat(words.get(0)).contains("-XX:-UseParallelGC");
  }

  @Test
  void theCollectorOfTheSitesDefaultsCancelsOurs() throws Exception {
    assertThat(submitted(LAUNCHER, "nerve").get(0)).doesNotContain("-XX:-UseParallelGC");
    Path site = Files.createDirectory(folder.resolve("conf")).resolve("spark-defaults.conf");
    Files.writeString(site, "spark.driver.defaultJavaOptions -XX:+UseG1GC");
    assertThat(submitted(LAUNCHER, "nerve").get(0)).contains("-XX:-UseParallelGC");
  }

  @Test
  void aClusterGetsNoLocalSetting() throws Exception {
    assertThat(submitted(Shell.SCRIPTS.resolve("yarn"), "nerve"))
        .containsSequence("--master", "yarn", "--deploy-mode", "cluster")
        .contains("spark.yarn.maxAppAttempts=1")
        .noneMatch(word -> word.matches(".*(127.0.0.1|jvm-local|driver.memory|local\\[).*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--master", "--conf job.conf nerve", "--properties-file none nerve"})
  void aBadOptionIsOneMessage(String arguments) throws Exception {
    Shell.Ended ended = shell.run(LAUNCHER, List.of(arguments.split(" ")));
    assertThat(ended.code()).isEqualTo(2);
    assertThat(ended.err()).startsWith("divcover: " + arguments.split(" ")[0]).hasLineCount(1);
  }

  @Test
  void kubernetesRunsInTheCurrentContextAndGivesTheDriversExitCode() throws Exception {
    shell.script(
        "bin/kubectl",
        """
        case $* in
          *cluster.server*) printf https://localhost ;;
          *context.namespace*) printf science ;;
          'get pod divcover-'*'--namespace science'*exitCode*) printf 3 ;;
          *) exit 1 ;;
        esac
        """);
    Shell.Ended ended = shell.run(Shell.SCRIPTS.resolve("kubernetes"), "image:1", "nerve");
    assertThat(ended.code()).isEqualTo(3);
    assertThat(ended.out().lines())
        .contains("k8s://https://localhost:443", "spark.kubernetes.container.image=image:1")
        .contains("spark.kubernetes.namespace=science", "io.divcover.cli.Main")
        .endsWith("local:///opt/divcover/divcover.jar", "nerve");
  }

  @Test
  void kubernetesAsksForThePodWhereTheUsersSettingsPutIt() throws Exception {
    shell.script(
        "bin/kubectl",
        """
        case $* in
          '--context far config'*cluster.server*) printf https://localhost:1 ;;
          '--context far get pod mine --namespace lab'*exitCode*) printf 4 ;;
          *) exit 1 ;;
        esac
        """);
    Files.writeString(folder.resolve("job.conf"), "spark.kubernetes.namespace lab\n");
    for (String namespace :
        List.of("--conf=spark.kubernetes.namespace=lab", "--properties-file=job.conf")) {
      Shell.Ended ended =
          shell.run(
              Shell.SCRIPTS.resolve("kubernetes"),
              "image:1",
              namespace,
              "--conf=spark.kubernetes.context=far",
              "--conf=spark.kubernetes.driver.pod.name=mine",
              "nerve");
      assertThat(ended.code()).as(ended.err()).isEqualTo(4);
      assertThat(ended.out()).contains("spark.kubernetes.namespace=lab");
    }
  }

  @Test
  void theJarIsBuiltOnceAndAgainAfterAChangeOrAFailure() throws Exception {
    Path root = SharedData.checkout();
    shell.run("cp", "-R", Shell.SCRIPTS, root.resolve("conf"), ".").succeeded();
    shell.run("mkdir", "-p", "core/src/main", "jobs/src/main").succeeded();
    shell.run("touch", "pom.xml", "core/pom.xml", "jobs/pom.xml").succeeded();
    shell.script(
        "bin/mvn",
        "echo noise; echo built >>builds; touch jobs/target/divcover.jar; sleep 1; [ ! -e broken ]");
    Path launcher = folder.resolve("submit-scripts/divcover");

    Shell.Running first = shell.start(launcher, "nerve");
    assertThat(submitted(launcher, "nerve")).doesNotContain("noise");
    assertThat(first.await().succeeded().out()).doesNotContain("noise");
    assertThat(folder.resolve("builds")).content().hasLineCount(1);

    Files.setLastModifiedTime(folder.resolve("jobs/target/divcover.jar"), FileTime.fromMillis(0));
    Files.createFile(folder.resolve("broken"));
    Shell.Ended failed = shell.run(launcher, "nerve");
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.err()).contains("noise", "the build failed");

    Files.delete(folder.resolve("broken"));
    submitted(launcher, "nerve");
    assertThat(folder.resolve("builds")).content().hasLineCount(3);
  }

  private List<String> submitted(Object... words) throws Exception {
    return shell.run(words).succeeded().out().lines().toList();
  }
}
