from argparse import ArgumentParser, Namespace

from tss.api.results import activation_sentence
from tss.cli import options
from tss.cli.terminal import ANSWERED, round_lines, say, say_json
from tss.model.process import activation_rounds

SUMMARY = "spread from seeds of your own"


def configure(parser: ArgumentParser) -> None:
    options.add_file_options(parser)
    parser.add_argument("--seeds", metavar="NAMES", required=True, help='as in a,b,c, or "" for none')
    options.add_given_option(parser)
    options.add_threshold_option(parser)
    options.add_latency_option(parser)
    options.add_json_option(parser)


def run(arguments: Namespace) -> int:
    instance = options.instance_of(arguments)
    seeds = options.vertices_named(instance, arguments.seeds, "as a seed")
    rounds = activation_rounds(instance.network, instance.thresholds, instance.given.union(seeds), instance.latency)
    named = [[instance.names[v] for v in reached] for reached in rounds]
    if arguments.json:
        say_json({"rounds": named})
    else:
        say(activation_sentence(rounds, len(instance.names), instance.latency), *round_lines(instance, rounds))
    return ANSWERED
