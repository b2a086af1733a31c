"""A random graph, written as people and programs write tables. Each layout returns its rows and the graph it means."""

import csv
import io
from itertools import combinations

PEOPLE = [
    "Ada Ben Cy Di Eve Finn Gus Hana Ivo Jo Kai Lea Max Nia Oli Pia Quin Rui Sam Tia Uma Vic Wen Xia Yan Zoe Abe Bo",
    "Jürgen Zoë Léa Özlem Søren Inés Raúl Chloé Noël Åsa Björn Maël Jörg Anaïs Iñigo Renée Timo Uwe Ole Eva Mia Urs "
    "Lutz Nele Jens Kira Emil Ida",
    "张伟 王芳 李娜 刘洋 陈静 杨磊 赵敏 黄强 周杰 吴婷 徐明 孙丽 胡军 朱琳 "
    "高峰 林雪 何平 郭涛 马超 罗兰 梁宇 宋佳 郑爽 谢娜 韩梅 唐宁 冯刚 于洋",
]
SURNAMES = ["Lee", "Ray", "Khan", "Diaz", "Novak", "O'Neil", "Smith-Hall", "Weber"]
WORDS = [
    {"who": "Name", "friend": "Friend {}", "ends": ("Source", "Target"), "tie": "Weight", "sum": "Total", "sex": "Sex"},
    {"who": "id", "friend": "nomination{}", "ends": ("ego", "alter"), "tie": "friend", "sum": "sum", "sex": "gender"},
    {"who": "Schüler", "friend": "{}. Wahl", "ends": ("Wer", "Wen"), "tie": "Stärke", "sum": "Summe", "sex": "Klasse"},
    {"who": "Élève", "friend": "Ami {}", "ends": ("élève", "ami"), "tie": "lien", "sum": "Totaux", "sex": "Sexe"},
    {"who": "Alumno", "friend": "Amigo {}", "ends": ("Origen", "Destino"), "tie": "Peso", "sum": "Suma", "sex": "Sexo"},
    {"who": "姓名", "friend": "好友{}", "ends": ("学生", "朋友"), "tie": "权重", "sum": "合计", "sex": "性别"},
    # In no word list.
    {"who": "oppilas", "friend": "kaveri_{}", "ends": ("a_nro", "b_nro"), "tie": "side", "sum": "yht", "sex": "sp"},
    {"who": "Tanuló", "friend": "Barát {}", "ends": ("Küldő", "Fogadó"), "tie": "Súly", "sum": "Össz", "sex": "Nem"},
]  # fmt: skip
CLUBS = ["Chess", "Choir", "Drama", "Football", "Robotics", "Art", "Debate", "Judo", "Film", "Garden"]


class RandomTable:
    def __init__(self, draw, sizes=(4, 5, 6, 8, 12, 20, 28)):
        self.draw = draw
        self.words = draw.choice(WORDS)
        self.names = names = self._names(draw.choice(sizes))
        most = draw.choice([2, 3, 3, 5])
        self.picks = {
            u: draw.sample([v for v in names if v != u], draw.randint(0, min(most, len(names) - 2))) for u in names
        }
        self.picks[names[0]], self.picks[names[1]] = names[1:3], [names[3]]
        self.arcs = [(u, v) for u in names for v in self.picks[u]]

    def _names(self, n):
        draw = self.draw
        firsts = draw.sample(draw.choice(PEOPLE).split(), n)
        stem, start = draw.choice(["id", "Node ", "v", "S", "user_"]), draw.choice([0, 1, 1, 101])
        return draw.choice(
            [
                firsts,
                firsts,
                [f"{first} {draw.choice(SURNAMES)}" for first in firsts],
                [f"{first}, {draw.choice('ABCJ')}." for first in firsts],
                [f"{stem}{i + 1}" for i in range(n)],
                [str(i + start) for i in range(n)],
                [str(i) for i in draw.sample(range(100, 2000), n)],
            ]
        )

    def some(self, *options):
        return self.draw.choice(options)

    def _edge_table(self, rows, extra=()):
        header = self.some([], [*self.words["ends"], *extra], [*self.words["ends"], *extra])
        return [header, *rows] if header else rows

    def edges(self):
        return self._edge_table([list(arc) for arc in self.arcs]), self.arcs, []

    def pandas_edges(self):
        if self.draw.random() < 0.5 and not self.names[0].isdigit():
            return [["0", "1"], *map(list, self.arcs)], self.arcs, []
        header = ["", *self.some(("0", "1"), self.words["ends"])]
        return [header, *([str(i), *arc] for i, arc in enumerate(self.arcs))], self.arcs, []

    def weighted_edges(self):
        top, arcs = self.some(3, 9, 100), self.some(self.arcs, self.draw.sample(self.arcs, len(self.arcs)))
        rows = [[*arc, str(self.draw.randint(1, top))] for arc in arcs]
        return self._edge_table(rows, [self.words["tie"]]), self.arcs, []

    def all_pairs(self):
        yes, no = self.some(("1", "0"), ("1", "0"), ("2.5", "0.0"), ("yes", "no"), ("TRUE", "FALSE"))
        pairs = list(combinations(self.names, 2))
        rows = [[u, v, yes if v in self.picks[u] or u in self.picks[v] else no] for u, v in pairs]
        return self._edge_table(rows, [self.words["tie"]]), self.arcs, self.names

    def contacts(self):
        time, step, rows = self.some(0, 28820, 1385982020), self.some(20, 20, 7), []
        classes = {name: self.some("1A", "1B", "2A") for name in self.names}
        has_classes = self.some(False, True)
        for u, v in self.draw.sample(self.arcs * 2, 2 * len(self.arcs)):
            time += step * self.draw.randint(0, 5)
            rows.append([str(time), u, v, *[classes[u], classes[v]] * has_classes])
        return [["t", "i", "j", *["Ci", "Cj"] * has_classes]] * self.some(0, 0, 1) + rows, self.arcs, []

    def survey(self):
        width, pad = max(map(len, self.picks.values())), self.some("", "", "NA", "-")
        has_header, traits = self.some(True, True, True, False), self.some(0, 1)
        traits, codes = traits * has_header, self.some("12", "fm")
        rows = [[u, *[self.some(*codes)] * traits, *(picks + [pad] * width)[:width]] for u, picks in self.picks.items()]
        header = [
            self.words["who"],
            *[self.words["sex"]] * traits,
            *map(self.words["friend"].format, range(1, width + 1)),
        ]
        return [header] * has_header + rows, self.arcs, self.names

    def form(self):
        mark, end = self.some((", ", ""), (";", ";"), ("|", ""), ("; ", ""))
        question = self.some(
            "Who do you study with?", "Mit wem lernst du?", "你和谁一起学习？", "Kenen kanssa opiskelet"
        )
        lead, cells = self.some(
            ([], lambda i: []),
            (["Timestamp"], lambda i: [f"2026/09/01 9:{i:02}:12 AM GMT+2"]),
            (["ID", "Startzeit", "E-Mail"], lambda i: [str(i + 1), f"01.09.26 09:{i:02}", f"p{i}@school.example"]),
        )
        rows = [
            [*cells(i), u, mark.join(picks) + end if picks else ""] for i, (u, picks) in enumerate(self.picks.items())
        ]
        return [[*lead, self.words["who"], question], *rows], self.arcs, self.names

    def _marks(self, columns, is_tied, sides, may_be_blank=True):
        yes, no = self.some(("1", "0"), ("1", "0"), ("1", ""), ("x", "")) if may_be_blank else ("1", "0")
        dash = self.some(no, no, "-")
        rows = [[yes if is_tied(u, v) else dash if u == v else no for v in columns] for u in self.names]
        sides = list(self.names) if sides else []
        if sides and may_be_blank and self.draw.random() < 0.25:
            rows = [[*row, str(row.count(yes))] for row in rows]
            sums = [sum(row[i] == yes for row in rows) for i in range(len(columns))]
            rows.append([*map(str, sums), str(sum(sums))])
            columns, sides = [*columns, self.words["sum"]], [*sides, self.words["sum"]]
        return columns, [[*sides[i : i + 1], *row] for i, row in enumerate(rows)]

    def matrix(self):
        style, is_symmetric = self.some("both", "both", "R", "top", "left"), self.some(False, True)
        is_tied = lambda u, v: v in self.picks[u] or (is_symmetric and u in self.picks[v])  # noqa: E731
        columns, rows = self._marks(self.names, is_tied, style != "top", style == "both")
        header = {"both": [self.some("", self.words["who"]), *columns], "left": []}.get(style, columns)
        return [header, *rows] if header else rows, self.arcs, self.names

    def two_mode(self):
        clubs = self.draw.sample(CLUBS, self.some(3, 5, min(len(self.names), len(CLUBS))))
        ties = [(u, v) for u in self.names for v in self.draw.sample(clubs, self.draw.randint(1, 2))]
        columns, rows = self._marks(clubs, lambda u, v: (u, v) in ties, True)
        return [[self.some("", self.words["who"]), *columns], *rows], ties, self.names + clubs

    def text(self, rows):
        has_blanks = any("" in row for row in rows)
        delimiter = self.some(",", ",", ";", "\t", "," if has_blanks else " ")
        buffer = io.StringIO()
        quoting = self.some(csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL)
        if delimiter == " " and any(set(text) & set(",;|") for row in rows for text in row):
            quoting = csv.QUOTE_ALL
        csv.writer(buffer, delimiter=delimiter, quoting=quoting, lineterminator="\n").writerows(rows)
        return buffer.getvalue()


LAYOUTS = ["edges", "pandas_edges", "weighted_edges", "all_pairs", "contacts", "survey", "form", "matrix", "two_mode"]


def written(layout, draw):
    """The text, and its graph in the form of ``shape``."""
    table = RandomTable(draw)
    rows, arcs, names = getattr(table, layout)()
    lone = set(names) - {name for arc in arcs for name in arc}
    return table.text(rows), {"~".join(sorted(arc)) for arc in arcs} | lone
