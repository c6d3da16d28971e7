"""The real S3A connector, against an S3 server on loopback."""

import json
import os
import subprocess
import sys
import time

import numpy as np
import pyspark
import pytest

pytestmark = [
    pytest.mark.cluster,
    pytest.mark.skipif(pyspark.__version__ >= "4", reason="Each Spark has its own connector."),
]


class Bucket:
    def __init__(self, client, endpoint, folder):
        self.client, self.folder = client, folder
        settings = {
            "endpoint": endpoint,
            "endpoint.region": "us-east-1",
            "path.style.access": "true",
            "connection.ssl.enabled": "false",
            # Only these keys, so that no other provider is ever asked.
            "aws.credentials.provider": "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "access.key": "dummy",
            "secret.key": "dummy",
        }
        self.options = [f"--conf=spark.hadoop.fs.s3a.{k}={v}" for k, v in settings.items()]
        self.options += ["--packages=org.apache.hadoop:hadoop-aws:3.3.4", "--driver-memory=1g"]
        self.options += ["--driver-java-options=-XX:TieredStopAtLevel=1"]

    def start(self, *command):
        environment = {k: v for k, v in os.environ.items() if not k.startswith("SPARK_")}
        return subprocess.Popen(
            [sys.executable, "-m", "divcover", *self.options, *command, "--quiet"],
            cwd=self.folder,
            env=environment | {"AWS_EC2_METADATA_DISABLED": "true"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )

    def run(self, *command, code=0):
        process = self.start(*command)
        output = process.communicate(timeout=600)[0]
        assert process.returncode == code, output
        return output

    def rips(self, out, landmarks, *more):
        return [
            "rips",
            "s3a://data/in",
            f"--landmarks={landmarks}",
            f"--out=s3a://data/{out}",
            *more,
        ]

    def keys(self, prefix):
        listed = self.client.list_objects_v2(Bucket="data", Prefix=prefix)
        return [entry["Key"] for entry in listed.get("Contents", [])]

    def text(self, key):
        return self.client.get_object(Bucket="data", Key=key)["Body"].read().decode()

    def landmarks(self, run):
        """Those of a run that is whole, and whose files agree."""
        assert f"{run}/_SUCCESS" in self.keys(run)
        summary = json.loads(self.text(f"{run}/summary.json"))
        assert summary["points"] == 400
        assert self.text(f"{run}/sites.csv").count("\n") == summary["landmarks"] + 1
        return summary["landmarks"]


@pytest.fixture(scope="module")
def bucket(tmp_path_factory):
    import boto3
    from moto.server import ThreadedMotoServer

    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    keys = {"aws_access_key_id": "dummy", "aws_secret_access_key": "dummy"}
    client = boto3.client("s3", endpoint_url=endpoint, region_name="us-east-1", **keys)
    client.create_bucket(Bucket="data")
    for part, points in enumerate(np.random.default_rng(1).random((2, 200, 2))):
        body = "".join(f"{x},{y}\n" for x, y in points)
        client.put_object(Bucket="data", Key=f"in/{part}.csv", Body=body)
    yield Bucket(client, endpoint, tmp_path_factory.mktemp("work"))
    server.stop()


def test_runs_and_parquet_are_written_read_and_overwritten(bucket):
    bucket.run(*bucket.rips("plain", 10))
    assert "--overwrite" in bucket.run(*bucket.rips("plain", 11), code=2)
    bucket.run(*bucket.rips("plain", 12, "--overwrite"))
    assert bucket.landmarks("plain") == 12
    assert bucket.keys(".plain") == []
    bucket.run("generate", "circle", "--points=300", "--out=s3a://data/ring.parquet")
    assert "1 loop" in bucket.run("alpha", "s3a://data/ring.parquet", "--out=s3a://data/ring")


@pytest.mark.parametrize("moment", ["/result/", "/earlier/"])
def test_a_killed_writer_loses_nothing_and_blocks_nobody(bucket, moment):
    run = moment.strip("/")
    bucket.run(*bucket.rips(run, 10))
    writer = bucket.start(*bucket.rips(run, 20, "--overwrite"))
    try:
        while not any(moment in key for key in bucket.keys(f".{run}.divcover-tmp")):
            assert writer.poll() is None, writer.communicate()[0]
            time.sleep(0.005)
    finally:
        writer.kill()
        writer.communicate()
    assert bucket.keys(f".{run}.divcover-tmp")
    bucket.run("compare", f"s3a://data/{run}", f"s3a://data/{run}", "--max-distance=0")
    bucket.run(*bucket.rips(run, 30, "--overwrite"))
    assert bucket.landmarks(run) == 30
    assert bucket.keys(f".{run}") == []


def test_of_two_runs_that_start_together_one_wins(bucket):
    for counts in ([10, 20], [30, 40]):
        writers = [bucket.start(*bucket.rips("race", count, "--overwrite")) for count in counts]
        outputs = [writer.communicate(timeout=600)[0] for writer in writers]
        codes = [writer.returncode for writer in writers]
        assert sorted(codes) == [0, 2], outputs
        assert bucket.landmarks("race") == counts[codes.index(0)]
