from argparse import ArgumentParser, Namespace

from tss.cli.terminal import ANSWERED
from tss.model.errors import InputError
from tss.server.launcher import DEFAULT_HOST, launch

SUMMARY = "start the web app"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--host", metavar="H", default=DEFAULT_HOST, help="0.0.0.0 serves a room (default: localhost)")
    parser.add_argument("--port", metavar="P", type=int, help="default: the first free one from 8501")


def run(arguments: Namespace) -> int:
    if arguments.port is not None and not 0 < arguments.port < 2**16:
        raise InputError(f"--port must be from 1 to 65535, not {arguments.port}.")
    launch(arguments.host, arguments.port)
    return ANSWERED
