import pytest

from tests.node import run_node
from tss.stage.linker import link


def written(folder, **sources):
    for name, source in sources.items():
        (folder / name.replace("_", ".")).write_text(source, "utf-8")
    return folder / "main.js"


def test_linked_modules_do_what_native_ones_do(tmp_path):
    main = written(
        tmp_path,
        package_json='{"type": "module"}',
        sizes_json='{"step": 2}',
        count_js='import sizes from "./sizes.json" with { type: "json" };\n'
        "let total = 0;\nexport const next = () => (total += sizes.step);\nconsole.log('once');",
        twice_js='import { next } from "./count.js";\nexport function twice() { next(); return next(); }',
        main_js='import { next } from "./count.js";\nimport {\n  twice,\n} from "./twice.js";\n'
        "console.log(next(), twice(), typeof total);",
    )
    assert run_node(stdin=link([main])) == run_node(main) == "once\n2 6 undefined\n"


@pytest.mark.parametrize(
    ("main", "other", "message"),
    [
        ('import { b } from "./other.js";', "const b = 1;", "imports b, which other.js does not export"),
        ('import { b } from "./other.js";', 'import { a } from "./main.js";', "main.js → other.js → main.js"),
        ('import { b } from "./other.js";', "export const b = 1;\nexport let c = 1;", "cannot be linked: export let"),
        ('import b from "./other.js";', "export const b = 1;", "cannot be linked: import b"),
        ('import * as all from "./other.js";', "", "cannot be linked: import"),
    ],
)
def test_what_would_differ_from_a_native_import_is_refused(tmp_path, main, other, message):
    with pytest.raises(ValueError, match=message):
        link([written(tmp_path, main_js=main, other_js=other)])
