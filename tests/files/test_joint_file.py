import json
import re
import time
import tomllib

import pytest

from cbfem.errors import InputError
from cbfem.files.joint_file import read_joint
from cbfem.keys.settings import parse_value
from tests.joints import EXAMPLES

EXAMPLE = EXAMPLES / "heb240-biaxial.toml"
TOML = EXAMPLE.read_text().replace("biaxial bending", "Stütze – 1,5 True")
JSON = json.dumps(tomllib.loads(TOML), indent=1, ensure_ascii=False)


@pytest.fixture
def read(tmp_path):
    def write_and_read(text, name="base.toml", encoding="utf-8", settings=None):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_joint(tmp_path / name, settings)

    return write_and_read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("text", [TOML, JSON], ids=["toml", "json"])
def test_encodings(read, text, encoding):
    assert read(text.replace("\n", "\r\n"), encoding=encoding) == read(TOML)


@pytest.mark.parametrize(
    "text",
    [
        re.sub(r'"(.*?)"', r"“\1”", TOML),
        re.sub(r'"(.*?)"', r"„\1“", TOML),
        re.sub(r'"(.*?)"', r"“\1”", JSON),
        TOML.replace("-1", "−1").replace("-4", "–4"),
        TOML.replace(" = ", "\u00a0=\u00a0\u200b"),
        TOML.replace("thickness = 20", "thickness = 20,0  # mm"),
        TOML.replace("depth = 800", "depth = 800\ncracked = True"),
        TOML.replace("[[anchors]]", "[Anchors]").replace("[[loads]]", "[LOADS]"),
        JSON.replace("{", '{"$schema": "joint.schema.json",', 1),
    ],
    ids=range(9),
)
def test_as_people_type_it(read, text):
    assert read(text) == read(TOML)


def test_a_decimal_comma_keeps_its_decimals(read):
    assert read(TOML.replace("N = -400", "N = −400,25")).loads[0].N == -400.25


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("N = -400", "N = -1,250", r"loads\[1\].N = '-1,250'.*thousands separator"),
        ("N = -400", "N = -1.250,5", r"line \d+.*decimals with a point"),
        ("thickness = 20", "thickness = 20 mm", r'line 12.*in quotes: "20 mm"'),
        ("thickness = 20", "thickness = .75", "both sides of a decimal point"),
        ("thickness = 20", "thickness =", "line 12.*value is missing"),
        ("thickness = 20", "thickness = 20\nthickness = 30", "line 13.*key is given twice"),
        ("thickness = 20", "thickness = " + "9" * 5000, "too long"),
        ("thickness = 20", "thickness = " + "[" * 5000, "nested too deeply"),
        ("[grout]", "[plate]", "table is given twice"),
        ("[330, 440]", "[330, 440", "closing bracket"),
        ("Mz = 25\n", 'Mz = "25', r"line \d+"),
        ('"HEB 240"', '"HEB 245"', "column.section"),
        ("[100, 170], ", "[900, 170], ", "anchor"),
    ],
    ids=range(13),
)
def test_messages_name_the_file_and_the_cause(read, old, new, message):
    with pytest.raises(InputError, match=rf"base\.toml: .*{message}"):
        read(TOML.replace(old, new))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (JSON.replace('"N":', '"N": 1, "N":'), "'N' is given twice"),
        (JSON.replace("-400", "NaN"), "N = nan"),
        (JSON[:-1], r"line \d+.*not JSON"),
        (f"[{JSON}]", "one joint"),
        ("", "empty"),
        ("PK\x03\x04\x00\x00", "not a text file"),
    ],
    ids=range(6),
)
def test_bad_json(read, text, message):
    with pytest.raises(InputError, match=rf"base\.json: .*{message}"):
        read(text, "base.json")


def test_no_file(tmp_path):
    for path, message in ((tmp_path, "folder"), (tmp_path / "a", "no such"), (None, "path")):
        with pytest.raises(InputError, match=message):
            read_joint(path)


def test_settings_apply_before_names_are_looked_up(read):
    unknown = TOML.replace('"HEB 240"', '"HEB 245"')
    assert read(unknown, settings={"column.section": "HEB 240"}) == read(TOML)
    with pytest.raises(InputError, match=r"base\.toml with the changed keys: mesh\.size = -1"):
        read(TOML, settings={"mesh.size": -1})


def keys_of_mistakes(read, *changes):
    text = TOML
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    with pytest.raises(InputError) as caught:
        read(text)
    return [line.partition("base.toml: ")[2].split()[0] for line in str(caught.value).splitlines()]


def test_mistakes_of_every_kind_are_reported_together(read):
    keys = keys_of_mistakes(
        read,
        ('"HEB 240"', '"HEB 245"'),
        ("size = [330, 440]", "size = [-330, 0]\ndiameter = 500"),
        ("embedment = 400", "bond_strength = 8"),
        ('"M20"', '"M21"'),
        ("Mz = 25", "Mq = 25"),
    )
    assert keys == [
        *("plate.size[1]", "plate.size[2]", "plate"),
        *("anchors[1].embedment", "anchors[1].bond_strength", "loads[1].Mq"),
        *("column.section", "anchors[1].size"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("[plate]", "[baseplate]", "baseplate"),
        ("size = [330, 440]", "sise = [330, 440]", "plate.sise"),
        (
            "embedment = 400",
            'embedment = 400\ntype = "bonde"\nbond_strength = 8',
            "anchors[1].type",
        ),
        ('"M20"', "true", "anchors[1].size"),
        ("format = 1", "format = 2\nnew = 1", "format"),
    ],
)
def test_one_mistake_is_reported_once(read, old, new, key):
    assert keys_of_mistakes(read, (old, new)) == [key]


def test_the_number_of_mistakes_shown_is_capped(read):
    with pytest.raises(InputError) as caught:
        read(TOML + "[[loads]]\nN = true\n" * 1000)
    *lines, last = str(caught.value).splitlines()
    assert (len(lines), last.endswith("There are more.")) == (20, True)


GREEDY = {
    "dotted key": lambda: "a" + ".a" * 50_000 + " = 1\n",
    "dotted header": lambda: "[a" + " . 'a'.\"b\"" * 20_000 + "]\n",
    "dotted inline key": lambda: "a = {a" + ".a" * 50_000 + " = 1}\n",
    "dotted key in curly quotes": lambda: "a" + ".“a”" * 50_000 + " = 1\n",
    "many dotted keys": lambda: "".join(f"a{n}{'.a' * 12} = 1\n" for n in range(100_000)),
    "nested tables": lambda: "a = " + "{a = " * 50_000,
    "nested JSON": lambda: '{"a":' * 100_000,
    "long array": lambda: "a = [" + "1," * 4_000_000 + "]",
    "long JSON array": lambda: '{"a": [' + "{}," * 4_000_000 + "{}]}",
    "many unknown keys": lambda: "".join(f"key{n} = 1\n" for n in range(200_000)),
    "many unknown JSON keys": lambda: json.dumps(dict.fromkeys(range(1_000_000), 1)),
    "many tables": lambda: "".join(f"[a{n}]\n" for n in range(400_000)),
    "long key": lambda: "a" * 2_000_000 + " = 1\n",
    "escaped quotes": lambda: 'a = "' + '\\"' * 100_000,
    "low quotes": lambda: "a = " + "‚" * 100_000,
    "spaces": lambda: "a" + " " * 200_000 + "= = ,",
    "long number": lambda: TOML.replace("thickness = 20", f'thickness = "1{" " * 400_000}x"'),
    "long pair": lambda: TOML.replace("[330, 440]", f'"{" " * 200_000}{"1" * 200_000}"'),
    "long names": lambda: re.sub(r'= ".*"', f'= "{"1 " * 490}x"', TOML),
}


@pytest.mark.parametrize("kind", GREEDY)
def test_greedy_input_is_refused_quickly_and_briefly(read, kind):
    text = GREEDY[kind]()
    start = time.process_time()
    with pytest.raises(InputError) as caught:
        read(text)
    assert time.process_time() - start < 5
    assert len(str(caught.value)) < 10_000


def test_a_setting_with_a_dotted_key_is_not_parsed():
    text = "{a" + ".a" * 50_000 + " = 1}"
    assert parse_value(text) == text
