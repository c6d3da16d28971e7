"""A real Spark Connect server on loopback, and a gate before it with the limits of serverless."""

import os
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pyspark

MESSAGE_BYTES = 128 << 20


class Server:
    """One that knows nothing of divcover. Its Python workers have the installed package."""

    def __init__(self, folder, master="local[2]"):
        self._setup = folder / "worker-setup.sh"
        self._setup.touch()
        python = folder / "python"
        python.write_text(f'#!/bin/sh\n. "{self._setup}"\nexec "{sys.executable}" "$@"\n')
        python.chmod(0o755)
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.url = f"sc://127.0.0.1:{self.port}"
        settings = {
            "connect.grpc.binding.address": "127.0.0.1",
            "connect.grpc.binding.port": self.port,
            "ui.enabled": "false",
            "sql.shuffle.partitions": 4,
        }
        self.home = Path(pyspark.__file__).parent
        command = [self.home / "bin/spark-submit", "--master", master, "--driver-memory", "2g"]
        command += [f"--conf=spark.{key}={value}" for key, value in settings.items()]
        command += ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"]
        inherited = {k: v for k, v in os.environ.items() if "SPARK_" not in k}
        own = {"SPARK_HOME": self.home, "PYSPARK_PYTHON": python, "SPARK_LOCAL_IP": "127.0.0.1"}
        self.log = folder / "server.log"
        with self.log.open("w") as log:
            self._process = psutil.Popen(
                command, cwd=folder, env=inherited | own, stdout=log, stderr=subprocess.STDOUT
            )
        while not self._listens():
            assert self._process.poll() is None, self.log.read_text()
            time.sleep(0.2)

    def stop(self):
        self._process.terminate()
        self._process.wait(60)

    @contextmanager
    def workers_after(self, commands):
        """The workers of the sessions that start meanwhile first run some shell commands."""
        self._setup.write_text(commands)
        try:
            yield
        finally:
            self._setup.write_text("")

    def worker_peaks(self):
        """The most bytes that each living worker has held."""
        peaks = []
        for worker in self._process.children(recursive=True):
            with suppress(OSError, IndexError):
                status = Path(f"/proc/{worker.pid}/status").read_text()
                peaks.append(int(status.split("VmHWM:")[1].split()[0]) << 10)
        return peaks

    def _listens(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class Gate:
    """Passes requests on, but for those that Databricks says serverless compute refuses."""

    def __init__(self, server):
        import grpc

        self.refused = []
        self.largest_reply = 0
        self.bytes_replied = 0
        sizes = [(f"grpc.max_{way}_message_length", MESSAGE_BYTES) for way in ("send", "receive")]
        self._channel = grpc.insecure_channel(f"127.0.0.1:{server.port}", sizes)
        self._gate = grpc.server(ThreadPoolExecutor(16), [self], options=sizes)
        self.url = f"sc://127.0.0.1:{self._gate.add_insecure_port('127.0.0.1:0')}"
        self._gate.start()

    def stop(self):
        self._gate.stop(0)
        self._channel.close()

    def service(self, call):
        """On the wire, every kind of call is a stream each way."""
        import grpc

        def relay(requests, context):
            requests = list(requests)
            if why := _refusal(call.method.rpartition("/")[2], requests[0]):
                self.refused.append(why)
                context.abort(grpc.StatusCode.PERMISSION_DENIED, why)
            replies = self._channel.stream_stream(call.method)(iter(requests))
            context.add_callback(replies.cancel)
            try:
                for reply in replies:
                    self.largest_reply = max(self.largest_reply, len(reply))
                    self.bytes_replied += len(reply)
                    yield reply
            except grpc.RpcError as error:
                context.set_trailing_metadata(error.trailing_metadata() or ())
                context.abort(error.code(), error.details())

        return grpc.stream_stream_rpc_method_handler(relay)


def _refusal(method, request):
    from pyspark.sql.connect import proto

    if method == "AnalyzePlan":
        kind = proto.AnalyzePlanRequest.FromString(request).WhichOneof("analyze")
        return kind if kind in ("persist", "unpersist") else None
    if method == "ExecutePlan":
        command = proto.ExecutePlanRequest.FromString(request).plan.command
        return "checkpoint" if command.WhichOneof("command_type") == "checkpoint_command" else None
    if method == "Config":
        operation = proto.ConfigRequest.FromString(request).operation
        if operation.WhichOneof("op_type") in ("set", "unset"):
            return "a setting"
        # PySpark itself reads settings of SQL and of its connection.
        hidden = [
            key for key in operation.get.keys if not key.startswith(("spark.sql", "spark.conn"))
        ]
        return f"reading {hidden[0]}" if hidden else None
    if method == "AddArtifacts" and b"jars/" in request:
        return "a jar"
    return None
