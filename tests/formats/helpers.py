from tss.formats import AmbiguousFileError, ReadOptions, read_bytes


def load(text, filename="", **answers):
    data = text.encode() if isinstance(text, str) else text
    return read_bytes(data, filename, ReadOptions({key.replace("_", "-"): value for key, value in answers.items()}))


def shape(instance):
    """The graph as a set of edges like "a~b" and of vertices without edges."""
    edges = {"~".join(sorted((instance.names[u], instance.names[v]))) for u, v in instance.edges}
    return edges | {name for name, degree in zip(instance.names, instance.network.degrees, strict=True) if not degree}


def shape_of(text, filename="", **answers):
    return shape(load(text, filename, **answers).instance)


def by_name(instance, values):
    return {instance.names[v]: value for v, value in values.items()}


def required_names(instance):
    return {name for v, name in enumerate(instance.names) if instance.is_required(v)}


def roles(instance):
    return [{instance.names[v] for v in marked} for marked in (instance.given, instance.barred)]


def answers(loaded):
    return {question.key: question.answer for question in loaded.choices}


def noted(loaded, words):
    return any(words in note for note in loaded.notes)


def offered(text, filename=""):
    """The graph of each reading that the reader's question offers. None if it asks nothing."""
    try:
        load(text, filename)
    except AmbiguousFileError as error:
        (question,) = error.questions
        return [shape_of(text, filename, **{question.key: answer}) for answer in question.options]
    return None
