"""The Airflow DAG of one Espalier run. It may be deleted once the run has ended.

Names and paths are data. The operators have no template fields and start no shell, so neither
Jinja nor a shell reads them.
"""

import json
import os
import re
import subprocess
from datetime import timedelta
from functools import partial

from airflow.providers.standard.operators.empty import EmptyOperator
from airflow.sdk import DAG, BaseOperator, TaskGroup

try:
    from airflow.sdk.exceptions import AirflowFailException
except ImportError:
    from airflow.exceptions import AirflowFailException

RUN = json.loads(r'''
@DATA@''')
LAUNCHER = RUN["launcher"]
CONTAINER = LAUNCHER.get("container")


def check(status):
    """A step that failed by itself would fail again; one that was killed is worth a retry."""
    if status in (1, 2):
        raise AirflowFailException(f"The step failed, with exit status {status}.")
    if status != 0:
        raise RuntimeError(f"The step was ended, with exit status {status}.")


def options(step):
    return LAUNCHER["options"] + ([f"-Xmx{step['heap']}m"] if step["heap"] else [])


def variables(step):
    given = [] if LAUNCHER["java"] else options(step)
    return {"LC_ALL": "C.UTF-8", **({"JAVA_TOOL_OPTIONS": " ".join(given)} if given else {})}


def command(step):
    start = LAUNCHER["command"]
    if LAUNCHER["java"]:
        start = start[:1] + options(step) + start[1:]
    return start + [
        "step",
        "--work=" + RUN["work"],
        "--run=" + RUN["run"],
        "--key=" + step["key"],
        "--threads=" + str(step["threads"]),
    ]


class Reused(EmptyOperator):
    """A step that the store holds. The scheduler marks it done, and starts nothing."""

    custom_operator_name = "reused"


class InProcess(BaseOperator):
    def __init__(self, *, step, **arguments):
        super().__init__(**arguments)
        self.step = step
        self.process = None

    def execute(self, context):
        self.process = subprocess.Popen(
            command(self.step),
            env={**os.environ, **variables(self.step)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
        for line in self.process.stdout:
            self.log.info("%s", line.rstrip())
        check(self.process.wait())

    def on_kill(self):
        if self.process:
            self.process.terminate()


if CONTAINER:
    from airflow.providers.docker.exceptions import DockerContainerFailedException
    from airflow.providers.docker.operators.docker import DockerOperator
    from docker.types import Mount

    class InContainer(DockerOperator):
        template_fields = ()
        template_ext = ()

        def __init__(self, *, step, **arguments):
            modes = {RUN["work"]: "rw", **dict.fromkeys(step["inputs"], "ro")}
            # Podman reads a mount as CSV without quoting it. A bind cannot hold a colon instead.
            bound = [path for path in modes if re.search(r'[,"]', path)]
            super().__init__(
                image=CONTAINER["image"],
                docker_url=CONTAINER["socket"],
                user=CONTAINER["user"],
                command=command(step),
                environment=variables(step),
                mounts=[
                    Mount(path, path, "bind", read_only=mode == "ro")
                    for path, mode in modes.items()
                    if path not in bound
                ],
                mount_tmp_dir=False,
                network_mode="none",
                auto_remove="force",
                **arguments,
            )
            self.binds = [f"{path}:{path}:{modes[path]}" for path in bound]

        def execute(self, context):
            self.cli.create_host_config = partial(self.cli.create_host_config, binds=self.binds)
            try:
                super().execute(context)
            except DockerContainerFailedException as failure:
                # The status is only in the message: {'StatusCode': 2}.
                found = re.search(r"'StatusCode': (\d+)", str(failure))
                check(int(found[1]) if found else -1)


def add(member):
    if "members" in member:
        with TaskGroup(member["id"], group_display_name=member["title"], prefix_group_id=False):
            return [step for inner in member["members"] for step in add(inner)]
    names = {"task_id": member["id"], "task_display_name": member["title"]}
    if member["reused"]:
        Reused(**names)
    else:
        operator = (InContainer if CONTAINER else InProcess)(step=member, **names, **member["placement"])
        operator.custom_operator_name = member["task"]
    return [member]


with DAG(
    RUN["id"],
    dag_display_name=RUN["title"],
    description=RUN["about"],
    schedule=None,
    tags=["espalier"],
    default_args={
        "owner": "espalier",
        "do_xcom_push": False,
        "retry_delay": timedelta(seconds=5),
        **RUN["defaults"],
    },
) as dag:
    for step in [step for member in RUN["members"] for step in add(member)]:
        dag.get_task(step["id"]).set_upstream([dag.get_task(need) for need in step["needs"]])
