"""Each kind of table, as several programs and languages write it. None of these needs a question."""

# ruff: noqa: E501

import pytest

from tests.formats.helpers import answers, by_name, load, noted, offered, shape, shape_of
from tss.formats import AmbiguousFileError, VertexTableError
from tss.model.errors import InputError


def graph(text):
    """From ``a-b b-c d``."""
    return {"~".join(sorted(item.replace("_", " ").split("-"))) for item in text.split()}


def check(text, expected):
    assert shape_of(text.replace(" / ", "\n")) == graph(expected)


RING = "Ada-Ben Ben-Cy Cy-Di Di-Ada"
NUMBERED_RING = "1-2 2-3 3-4 4-1"
CLASS = "Ada-Ben Ada-Cy Ben-Di Cy-Eve Di-Eve Finn"
NUMBERED_CLASS = "1-2 1-3 2-4 3-5 4-5 6"
CLUBS = "Ada-Chess Ada-Drama Ben-Chess Ben-Choir Cy-Choir"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"Ada" "Ben" "Cy" "Di" / "Ada" 0 1 0 1 / "Ben" 1 0 1 0 / "Cy" 0 1 0 1 / "Di" 1 0 1 0', RING),
        ("Name;Ada;Ben;Cy;Di / Ada;-;x;;x / Ben;x;-;x; / Cy;;x;-;x / Di;x;;x;-", RING),
        ("Wer mag wen?;;;; / ;;;; / ;Ada;Ben;Cy;Di / Ada;X;1;0;0 / Ben;0;X;1;0 / Cy;0;0;X;1 / Di;1;0;0;X", RING),
        (",Ada,Ben,Cy,Di / Ada,\\,,, / Ben,1,\\,, / Cy,,1,\\, / Di,1,,1,\\ / x marks a friend", RING),
        ("Ada,0,1,0,1 / Ben,1,0,1,0 / Cy,0,1,0,1 / Di,1,0,1,0", RING),
        ("Ada\tBen\tCy\tDi / 0\t1\t0\t0 / 0\t0\t1\t0 / 0\t0\t0\t1 / 1\t0\t0\t0", RING),
        (",1,2,3,4 / Ada,0,1,0,1 / Ben,1,0,1,0 / Cy,0,1,0,1 / Di,1,0,1,0", RING),
        (",A,B,C,D / Ada,0,1,0,1 / Ben,1,0,1,0 / Cy,0,1,0,1 / Di,1,0,1,0", RING),
        ('"","Ada","Ben","Cy","Di" / "1",0,1,0,1 / "2",1,0,1,0 / "3",0,1,0,1 / "4",1,0,1,0', RING),
        (",,1,2,3,4 / ,,Ada,Ben,Cy,Di / 1,Ada,0,1,0,1 / 2,Ben,1,0,1,0 / 3,Cy,0,1,0,1 / 4,Di,1,0,1,0", RING),
        ("Nr,Name,Sex,Ada,Ben,Cy,Di / 1,Ada,f,0,1,0,1 / 2,Ben,m,1,0,1,0 / 3,Cy,m,0,1,0,1 / 4,Di,f,1,0,1,0", RING),
        (",Ada,Ben,Cy,Di / Ada,0,1,0,1 / Ben,1,0,1,0 / Di,1,0,1,0", RING),
        (",Ada,Ben,Cy,Di,Abgegeben / Ada,,1,,1,2 / Ben,,,1,,1 / Cy,,,,1,1 / Di,,,,,0 / Erhalten,0,1,1,2,4", RING),
        (",Ada,Ben,Cy,Di / Ada,,1,,1 / Ben,1,,1, / Cy,,1,,1 / Di,1,,1, / 总计,2,2,2,2", RING),
        ("| | Ada | Ben | Cy | Di | / |---|---|---|---|---| / | Ada | 0 | 1 | 0 | 1 | / | Ben | 1 | 0 | 1 | 0 |"
         " / | Cy | 0 | 1 | 0 | 1 | / | Di | 1 | 0 | 1 | 0 |", RING),
        ("Timestamp,Your name,Friends? [Ada],Friends? [Ben],Friends? [Cy],Friends? [Di] / 9/1/2026 9:00:01,Ben,Friend,,Friend,"
         " / 9/1/2026 9:00:09,Di,Friend,,Friend, / 9/1/2026 9:01:00,Ada,,Friend,, / 9/1/2026 9:02:00,Cy,,,,", RING),
        ('"","X1","X2","X3","X4" / "1",0,1,0,1 / "2",1,0,1,0 / "3",0,1,0,1 / "4",1,0,1,0', NUMBERED_RING),
        ('"V1" "V2" "V3" "V4" / "1" 0 1 0 1 / "2" 1 0 1 0 / "3" 0 1 0 1 / "4" 1 0 1 0', NUMBERED_RING),
        ("  1 2 3 4 / 1 0 1 0 1 / 2 1 0 1 0 / 3 0 1 0 1 / 4 1 0 1 0", NUMBERED_RING),
        ("id,1,2,3,4 / 1,0,3,0,2 / 2,3,0,1,0 / 3,0,1,0,4 / 4,2,0,4,0", NUMBERED_RING),
        ("1,2,3,4 / 0,1,0,1 / 1,0,1,0 / 0,1,0,1 / 1,0,1,0", NUMBERED_RING),
        ("- 1 0 1 / 1 - 1 0 / 0 1 - 1 / 1 0 1 -", NUMBERED_RING),
        ("0,1,0,1 / 1,0,1,0 / NA,NA,NA,NA / 1,0,1,0", NUMBERED_RING),
        ("id1,id2,id3 / 0,1,0 / 1,0,1 / 0,1,0", "id1-id2 id2-id3"),
        (",Ann.Lee,Bo.Ray,Cy / Ann Lee,0,1,0 / Bo Ray,1,0,1 / Cy,0,1,0", "Ann_Lee-Bo_Ray Bo_Ray-Cy"),
        ("Ada;Ben;Cy;Di / Ada;;x;;x / Ben;x;;x; / Cy;;x;;x / Di;x;;x;", RING),
        ("0,1,0,1,2 / 1,0,1,0,2 / 0,1,0,1,2 / 1,0,1,0,2 / 2,2,2,2,8", NUMBERED_RING),
        ("Di,Cy,Ben,Ada, / 1,0,1,0,Ada / 0,1,0,1,Ben / 1,0,1,0,Cy / 0,1,0,1,Di", RING),
        (",source,a,target / source,0,1,0 / a,0,0,1 / target,0,0,0", "source-a a-target"),
    ],
)  # fmt: skip
def test_matrices(text, expected):
    check(text, expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Élève;Chess;Choir;Drama / Ada;x;;x / Ben;x;x; / Cy;;x;", CLUBS),
        ('"Chess" "Choir" "Drama" / "Ada" 1 0 1 / "Ben" 1 1 0 / "Cy" 0 1 0', CLUBS),
        ("Name,Age,Chess,Choir,Drama,Total / Ada,12,1,0,1,2 / Ben,13,1,1,0,2 / Cy,12,0,1,0,1 / Total,,2,2,1,5", CLUBS),
        ("Name,Chess,Choir,Drama / Ada,yes,no,yes / Ben,yes,yes,no / Cy,no,yes,no / Di,no,no,no", CLUBS + " Di"),
        (",Chess,Choir,Drama / Ada,3,0,2 / Ben,1,4,0 / Cy,0,2,0", CLUBS),
        (",E1,E2,E3 / Ada,0,1,1 / Ben,1,0,0 / Cy,0,1,0", "Ada-E2 Ada-E3 Ben-E1 Cy-E2"),
        (",E1,E2,E3 / P1,1,1,0 / P2,0,1,0 / P3,0,1,1", "P1-E1 P1-E2 P2-E2 P3-E2 P3-E3"),
        ("id,Chess,Choir / 1,1,0 / 2,1,1 / 3,0,1", "1-Chess 2-Chess 2-Choir 3-Choir"),
        ("Name,Chess,Choir / Ada,1,0 / Ben,1,1 / Cy,0,1", "Ada-Chess Ben-Chess Ben-Choir Cy-Choir"),
        ("Name,2024,2025,2026 / Ada,1,0,1 / Ben,0,1,0", "Ada-2024 Ada-2026 Ben-2025"),
    ],
)
def test_two_mode_matrices(text, expected):
    check(text, expected)
    assert noted(load(text.replace(" / ", "\n")), "bipartite")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Schüler;Freund 1;Freund 2 / Ada;Ben;Cy / Ben;Di; / Cy;Eve;- / Di;Eve;Ben / Eve;; / Finn;;", CLASS),
        ("Prénom,Sexe,Premier choix,Deuxième choix / Ada,F,Ben,Cy / Ben,M,Di, / Cy,M,Eve, / Di,F,Eve, / Finn,M,,", CLASS),
        ("Nº,Alumno,Trabajo,Recreo / 1,Ada,Ben,Cy / 2,Ben,Di,Ada / 3,Cy,Eve,Eve / 4,Di,Eve,Ben / 5,Finn,nadie,", CLASS),
        ("Class 7b,, / ,, / Pupil,Sits with,Plays with / Ada,Ben,Cy / Ben,Di,N/A / Eve,Cy,Di / Finn,,", CLASS),
        ("Name,Friends / Ada,Ben,Cy / Ben,Di / Eve,Cy,Di / Cy / Di / Finn", CLASS),
        ("Ada Ben Cy / Ben Di / Cy Eve / Di Eve / Eve / Finn", CLASS),
        ("Name,Friend 1,How close,Friend 2,How close / Ada,Ben,3,Cy,1 / Ben,Di,2,, / Eve,Cy,1,Di,3 / Finn,,,,", CLASS),
        ("id,name,friend1,friend2 / 7,Ada,Ben,Cy / 8,Ben,Di, / 9,Eve,Cy,Di / 10,Finn,,", CLASS),
        ("id,name,friend1,friend2 / 1,Ada,2,3 / 2,Ben,4, / 3,Cy,5, / 4,Di,5, / 5,Eve,, / 6,Finn,,", NUMBERED_CLASS),
        ('"id" "sex" "f1" "f2" / "1" 1 1 2 3 / "2" 2 2 4 NA / "3" 3 1 5 NA / "4" 4 2 5 2 / "5" 5 2 NA NA / "6" 6 1 NA NA',
         NUMBERED_CLASS),
        ("学号,年级,好友一,好友二 / 1,3,2,3 / 2,3,4,0 / 3,4,5,0 / 4,3,5,2 / 5,4,0,0 / 6,4,0,0", NUMBERED_CLASS),
        (",id,nom1,nom2 / 0,1,2.0,3.0 / 1,2,4.0, / 2,3,5.0, / 3,4,5.0,2.0 / 4,5,, / 5,6,,", NUMBERED_CLASS),
        ("id,friend1,friend2 / 1,2,3 / 2,4,99 / 3,5,99 / 4,5,2 / 5,-9,-9 / 6,99,99", NUMBERED_CLASS),
        ("id,friend1,friend2 / 1,2,4 / 2,3,1 / 3,4,2 / 4,1,3", NUMBERED_RING),
        ("1 2 4 / 2 1 3 / 3 2 4 / 4 1 3", NUMBERED_RING),
        ("Ada -> Ben, Cy / Ben -> Di / Eve -> Cy, Di / Finn ->", CLASS),
        ("code,play,work / 1,2,3 / 2,4,0 / 3,5,0 / 4,5,0 / 5,0,0 / 6,0,0", NUMBERED_CLASS),
        ("Ada Ben Cy / Ben Di - / Cy Eve - / Di Eve - / Eve - - / Finn - -", CLASS),
        ("Name,Friend / Ada,Ben / Ben,NA / Cy,NA", "Ada-Ben Cy"),
        ("0 1 2 3 / 1 0 2 3 / 2 0 1 3 / 3 0 1 2", "0-1 0-2 0-3 1-2 1-3 2-3"),
        ("0 1 2 3 4 / 1 / 2 / 3 / 4", "0-1 0-2 0-3 0-4"),
        ("Name,Friend 1,Friend 2 / NA,Ben, / Ben,NA,Cy / Cy,,", "NA-Ben Ben-Cy"),
        ("Student,Club 1,Club 2,Club 3 / Ada,Chess,Drama, / Ben,Choir,Chess, / Cy,Choir,,", CLUBS),
    ],
)  # fmt: skip
def test_surveys(text, expected):
    check(text, expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ID,Start time,Completion time,Email,Name,Your first name,Who are your friends? / "
         "1,9/1/26 9:00:01,9/1/26 9:00:40,anonymous,,Ada,Ben;Cy; / 2,9/1/26 9:00:05,9/1/26 9:01:02,anonymous,,Ben,Di; / "
         "3,9/1/26 9:01:00,9/1/26 9:01:30,anonymous,,Eve,Cy;Di; / 4,9/1/26 9:02:00,9/1/26 9:02:09,anonymous,,Finn,", CLASS),
        ("Zeitstempel;Wie heißt du?;Klasse;Mit wem lernst du, und wo? / 01.09.2026 09:00:01;Ada;7b;Ben, Cy / "
         "01.09.2026 09:00:09;Ben;7b;Di / 01.09.2026 09:01:00;Eve;7a;Cy und Di / 01.09.2026 09:01:30;Finn;7a;niemand / "
         "01.09.2026 09:02:30;Cy;7a;Ada / 01.09.2026 09:03:30;Di;7a;Ben", CLASS),
        ('Horodateur,Adresse e-mail,Prénom,Avec qui travailles-tu ?,Avec qui joues-tu ?,Remarques / '
         '01/09/2026 09:00:01,a@x.example,Ada,"Ben, Cy",Ben,"Non, merci" / 01/09/2026 09:00:09,b@x.example,Ben,Ada,"Di, Ada", / '
         '01/09/2026 09:01:00,e@x.example,Eve,Cy,"Cy, Di", / 01/09/2026 09:02:00,f@x.example,Finn,,,', CLASS),
        ("序号,提交时间,姓名,你的好朋友 / 1,2026/9/1 9:00,Ada,Ben、Cy / 2,2026/9/1 9:01,Ben,Di / 3,2026/9/1 9:02,Eve,Cy，Di / "
         "4,2026/9/1 9:03,Finn,无 / 5,2026/9/1 9:04,Cy,Ada", CLASS),
        ('Name,Friends / Ada,"Ben\nCy" / Ben,Di / Eve,"Cy\nDi" / Finn, / Cy,Ada', CLASS),
        ("node,neighbours / Ada,\"['Ben', 'Cy']\" / Ben,['Di'] / Eve,\"['Cy', 'Di']\" / Finn,[] / Cy,[]", CLASS),
        ("Ada\tBen, Cy / Ben\tDi / Cy\tEve / Eve\tDi, Cy / Finn", CLASS),
        ("id,friends / 1,2 3 / 2,4 / 3,5 / 4,5 2 / 6,", NUMBERED_CLASS),
        ("id;friends / 1;2,3 / 2;4 / 3;5 / 4;5,2 / 5; / 6;", NUMBERED_CLASS),
        ('Name,Friends / "Doe, J.","Ray, B., Lee, A." / "Ray, B.","Doe, J." / "Lee, A.","Roe, K."',
         "Doe,_J.-Ray,_B. Doe,_J.-Lee,_A. Lee,_A.-Roe,_K."),
        ('Name,Friends / "Doe, Jo","Ray, Bo; Lee, Al" / "Ray, Bo","Lee, Al"', "Doe,_Jo-Ray,_Bo Doe,_Jo-Lee,_Al Lee,_Al-Ray,_Bo"),
        ('Source,Target / Ada,"Doe, J." / Ben,"Doe, J." / Ada,Ben', "Ada-Doe,_J. Ben-Doe,_J. Ada-Ben"),
        ('From,To / Rome,"Paris, Texas" / Oslo,"Austin, Texas" / Rome,Oslo', "Rome-Paris,_Texas Oslo-Austin,_Texas Rome-Oslo"),
        ("Source,Target / sp|P1,sp|P2 / sp|P2,sp|P3", "sp|P1-sp|P2 sp|P2-sp|P3"),
        ('Name,Friends / Ada,"ben, Cy" / Ben,ada / Cy,"Ada, Ben"', "Ada-Ben Ada-Cy Ben-Cy"),
        ("Ada,Ben;Cy / Ben,Cy;Di / Cy,Di;Ben", "Ada-Ben Ada-Cy Ben-Cy Ben-Di Cy-Di"),
        ('StartDate,Q1,Q2 / Start Date,Your name?,Your friends? / 2026-09-01 09:00:00,Ada,"Ben,Cy" / 2026-09-01 09:01:00,Ben,Cy / '
         "2026-09-01 09:02:00,Cy,Ada", "Ada-Ben Ada-Cy Ben-Cy"),
        ('Friends,Name / "Ben, Cy",Ada / Cy,Ben / "Ada, Ben",Cy', "Ada-Ben Ada-Cy Ben-Cy"),
        ("Name,Clubs / Ada,Chess;Drama / Ben,Chess;Choir / Cy,Choir", CLUBS),
    ],
)  # fmt: skip
def test_forms(text, expected):
    check(text, expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Von;Nach;Stärke / Ada;Ben;1,5 / Ada;Cy;0,0 / Ben;Di;2", "Ada-Ben Ben-Di Cy"),
        ("i,j,knows / a,b,yes / a,c,no / b,c,yes / c,d,no", "a-b b-c d"),
        (
            "A,B,Beziehung / Ada,Ben,Freund / Ada,Cy,keine / Ben,Cy,Freund / Ada,Di,keine / Ben,Di,keine / Cy,Di,Freund",
            "Ada-Ben Ben-Cy Cy-Di",
        ),
        ("0 3 4 / 0 4 7 / 0 5 4 / 1 3 8 / 1 4 7 / 1 5 3", "0-3 0-4 0-5 1-3 1-4 1-5"),
        ("0 1 7 / 2 3 7 / 4 5 1", "0-1 2-3 4-5"),
        ("u,v,w / 0,1,17 / 0,2,6 / 0,3,18 / 0,4,2", "0-1 0-2 0-3 0-4"),
        ("Source,Target,Weight / a,b,２ / a,c,０ / b,c,many / Total,,2", "a-b b-c"),
        ("a b 1 / a c 0 / b c 2", "a-b b-c"),
        ("1 2 1 / 1 3 0 / 1 4 0 / 2 3 1 / 2 4 0 / 3 4 1", "1-2 2-3 3-4"),
        ("ego,alter,tie / a,b,x / a,c, / a,d, / b,c,x / b,d, / c,d,x", "a-b b-c c-d"),
        ("ego,alter,tie / a,b,1 / a,c,NA / b,c,1 / c,d,0", "a-b b-c d"),
        ("wave,ego,alter,same_sex,friend / 1,a,b,0,1 / 1,a,c,1,0 / 1,b,c,0,1", "a-b b-c"),
        ("Source,Target,Type,Id,Label,Weight / a,b,Undirected,0,,1 / b,c,Undirected,1,,2", "a-b b-c"),
        ("source,target,key / a,b,0 / a,b,1 / b,c,0", "a-b b-c"),
        ("source,target,time / a,b,0 / b,c,5", "a-b b-c"),
        ("1 2 0 / 2 3 15 / 3 4 70 / 1 3 95", "1-2 2-3 3-4 1-3"),
        ("1 2 4 / 2 3 1 / 3 4 7 / 4 5 9 / 5 1 2", "1-2 2-3 3-4 4-5 1-5"),
    ],
)
def test_ties_and_weights(text, expected):
    check(text, expected)


@pytest.mark.parametrize(
    "text",
    [
        "31220\t1\t2\t3B\t3B / 31220\t2\t3\t3B\t4A / 31240\t3\t4\t4A\tTeachers / 31260\t1\t4\t3B\tTeachers",
        "1385982020 1 2 MP MP / 1385982020 3 4 PC PC / 1385982040 2 3 MP PC / 1385982060 4 1 PC MP",
        "20 1 2 / 40 2 3 / 40 3 4 / 60 1 4 / 80 1 2",
        "0 1 2 / 20 2 3 / 40 3 4 / 60 1 4",
        "t,i,j / 1,1,2 / 1,2,3 / 2,3,4 / 3,1,4",
        "Zeit;A;B / 08:00;1;2 / 08:05;2;3 / 08:07;3;4 / 09:00;1;4",
        "2026-09-01T08:00:00,1,2 / 2026-09-01T08:00:20,2,3 / 2026-09-01T08:01:00,3,4 / 2026-09-01T08:02:00,4,1",
        "0.5 1 2 / 1.25 2 3 / 2.0 3 4 / 7.5 4 1",
        "2026-09-01 08:00:00 1 2 / 2026-09-01 08:00:20 2 3 / 2026-09-01 08:01:00 3 4 / 2026-09-02 08:02:00 4 1",
    ],
)
def test_time_first(text):
    check(text, NUMBERED_RING)


@pytest.mark.parametrize(
    "header",
    [
        "0,1",
        "V1,V2",
        "col_a,col_b",
        "giver,taker",
        "Person A,Person B",
        "Élève,Camarade",
        "甲方,乙方",
        "WHO,WHOM",
        "X,Y",
        "Wer?,Mit wem?",
    ],
)
def test_headers_in_no_word_list(header):
    check(f"{header} / Ada,Ben / Ben,Cy / Cy,Di / Di,Ada", RING)
    check(f"{header} / u1,u2 / u2,u3 / u3,u4", "u1-u2 u2-u3 u3-u4")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Geber,Nehmer / Anton,Berta / Berta,Carla / Carla,Anton", "Anton-Berta Berta-Carla Anton-Carla"),
        ("Ada,Ben,3,Cy,1 / Ben,Di,2 / Eve,Cy,1,Di,3 / Cy,Ada,1 / Di,Ben,2 / Finn", CLASS),
        ("Ada pp Ben Cy / Ben pp Di / Eve pd Cy Di / Finn", CLASS),
        ("Source,Target,Weight,Close / a,b,2,0 / b,c,1,1", "a-b b-c"),
        ("Source,Target,Weight,Close / a,b,0,1 / b,c,1,0", "a-b c"),
        ("Emil,Frida / Anton,Berta / Berta,Carla", "Emil-Frida Anton-Berta Berta-Carla"),
        ("ego,alter,friend,advice / a,b,1,0 / a,c,0,1 / b,c,1,1", "a-b b-c"),
        ("ego,alter,friend,advice / a,b,1,0 / a,c,0,1 / b,c,1,1", "a-c b-c"),
        ("ego,alter,friend,advice / a,b,1,0 / a,c,0,1 / b,c,1,1", "a-b a-c b-c"),
        ("Ada,Ben,Cy / Ada,Di,Eve / Ben,Cy,Di / Ben,Eve,Ada", "Ada-Ben Ada-Di Ben-Cy Ben-Eve"),
        (",1,2,3 / 1,1,0,1 / 2,1,1,0 / 3,0,0,0 / 4,0,0,1", "L1-R1 L1-R3 L2-R1 L2-R2 L4-R3 L3"),
    ],
)
def test_what_cannot_be_told_is_asked(text, expected):
    assert graph(expected) in offered(text.replace(" / ", "\n"))


@pytest.mark.parametrize(
    "text",
    [
        "Name,Sex,Age,Town / Ada,f,12,Rome / Ben,m,13,Oslo / Cy,m,12,Bern",
        "Name,Height,Shoe / Ada,150,36 / Ben,161,39 / Cy,155,38",
        "Let G be the graph on four vertices / in which all are joined",
        "First,Last,Friend 1,Friend 2 / Ada,Lee,Ben Ray,Cy Ng / Ben,Ray,Cy Ng, / Cy,Ng,Ada Lee,",
        "edges(a, b / edges(b, c",
        "ego,alter,tie / a,b,0 / b,c,0",
        "ego,alter,answer / " + " / ".join(f"{u},{v},{1 + (u + v) % 2}" for u in range(6) for v in range(u)),
    ],
)
def test_what_is_no_graph_is_never_taken_in_silence(text):
    with pytest.raises((AmbiguousFileError, VertexTableError)):
        load(text.replace(" / ", "\n"))


@pytest.mark.parametrize(
    "club", ["Junior Class Board", "Conseil de classe", "Clase de baile", "班级委员会", "Male Choir", "Total Fitness"]
)
@pytest.mark.parametrize("no", ["0", ""])
def test_a_club_may_have_a_word_for_a_trait_in_its_name(club, no):
    text = f",Chess,Choir,{club} / Ada,1,0,1 / Ben,1,1,0 / Cy,0,1,0".replace(",0", f",{no}")
    check(text, CLUBS.replace("Drama", club.replace(" ", "_")))


@pytest.mark.parametrize("trait", ["Class", "Sex (1=f)", "is_female", "Geschlecht", "性别"])
def test_marks_that_may_be_a_trait_are_asked_about(trait):
    graphs = offered(f"Name,{trait},Chess,Choir,Drama\nAda,1,1,0,1\nBen,0,1,1,0\nCy,0,0,1,0")
    assert graph(CLUBS) in graphs and graph(CLUBS) | {f"Ada~{trait}"} in graphs


def test_rows_numbered_from_zero_are_no_column_of_the_matrix():
    text = "Pupil,A,B,C,D,E / 0,0,1,1,0,0 / 1,0,0,0,0,1 / 2,1,0,0,0,0 / 3,1,0,0,1,0 / 4,0,0,1,0,0 / 5,0,0,0,1,0"
    check(text, "0-B 0-C 1-E 2-A 3-A 3-D 4-C 5-D")


def test_ones_among_blanks_are_not_left_out_of_a_list_of_neighbours():
    graphs = offered(",A,B,C,D,E,Össz\n0,,,1,,,1\n1,,1,1,,,2\n2,,1,,,,1\n3,1,1,,,,2\n4,,,1,1,,2\nÖssz,1,3,3,1,0,8")
    assert graph("0-C 1-B 1-C 2-B 3-A 3-B 4-C 4-D E") in graphs


def test_marks_that_may_pick_the_ties_are_asked_about():
    graphs = offered("Source,Target,Close\na,b,x\nb,c,\nc,d,x\nd,e,")
    assert graph("a-b c-d e") in graphs and graph("a-b b-c c-d d-e") in graphs


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1 0 1 / 1 0 1 0 / 9 9 9 9 / 1 0 1 0", NUMBERED_RING),
        ("0 1 0 1 / 1 0 1 0 / 99 99 0 99 / 1 0 1 0", NUMBERED_RING),
        ("0 11 0 1 10 / 1 0 2 0 10 / 0 1 0 1 10 / 1 9 1 0 10 / 10 10 10 10 10", NUMBERED_RING + " 5"),
        (",Ada,Ben,Cy,Di / Ada,0,1,0,1 / Ben,1,0,1,0 / Cy,-9,-9,-9,-9 / Di,1,0,1,0", RING),
        (",Chess,Choir,Drama / Ada,1,0,1 / Ben,1,1,0 / Cy,0,1,0 / Di,9,9,9", CLUBS + " Di"),
        (",Ada,Ben,Cy,Di / Ada,0,9,0,4 / Ben,9,0,10,0 / Cy,0,10,0,1 / Di,4,0,1,0", RING),
    ],
)
def test_codes_for_a_missing_answer(text, expected):
    check(text, expected)


@pytest.mark.parametrize(
    "text",
    ["0 1 9 1 / 1 0 1 0 / 0 1 0 11 / 1 0 1 0", "ego,alter,tie / 1,2,1 / 2,3,1 / 3,4,1 / 4,1,1 / 1,3,9 / 2,4,0"],
)
def test_a_code_that_may_be_a_weight_is_asked_about(text):
    graphs = offered(text.replace(" / ", "\n"))
    assert graph(NUMBERED_RING) in graphs and graph(NUMBERED_RING + " 1-3") in graphs


@pytest.mark.parametrize(
    "top", ["0 / 5 / 4", "1 / 5 / 4", "5 / 4 / 0", "U / 5 / 4", "0 / 5 4", "gerichtet / 5 4", "0 5 4"]
)
def test_a_flag_beside_the_counts(top):
    check(f"{top} / 1 2 / 2 3 / 3 4 / 4 1", NUMBERED_RING + " 5")
    check(f"{top} / 0 1 / 1 2 / 2 3 / 3 0", "0-1 1-2 2-3 0-3 4")


def test_numbers_at_the_top_that_do_not_add_up_are_asked_about():
    assert graph(NUMBERED_RING) in offered("0\n4\n7\n1 2\n2 3\n3 4\n4 1")
    check("1 / 2 / 3 / 4 / 1 2", "1-2 3 4")


@pytest.mark.parametrize(
    "heading",
    ["{1}, {0}", "{1} {0}", "Wer? [{1}, {0}]", "Tes amis - {1}, {0}", "Amigos: {0} {1}", "Q3.{1}.{0}"],
)
@pytest.mark.parametrize("side", ["{0} {1}", "{1}, {0}"])
def test_a_grid_with_the_surname_first_on_one_side(heading, side):
    people = [("Zoë", "Vale"), ("Jean-Luc", "de Wit"), ("Pia", "Lund")]
    a, b, c = (side.format(*person) for person in people)
    top = ";".join(heading.format(*person) for person in people)
    assert shape_of(f"Name;{top}\n{b};1;;1\n{a};;1;\n{c};;1;") == {"~".join(sorted(tie)) for tie in ((a, b), (b, c))}


@pytest.mark.parametrize("day", ["2026-10-05 10:00", "5 Oct 2026", "46300.4"])
@pytest.mark.parametrize(
    "third", ["", '{"ImportId":"startDate"};{"ImportId":"Q1"};{"Id":"a"};{"Id":"b"};{"Id":"c"} / ']
)
def test_a_grid_with_several_rows_of_headings(day, third):
    top = f"StartDate;Q1;Q2_1;Q2_2;Q2_3 / Start;Name;Who? - Lee, Ada;Who? - Ray, Ben;Who? - Ng, Cy / {third}"
    text = f"{top}{day};Ada Lee;;1; / {day};Ben Ray;1;;1 / {day};Cy Ng;;1;".replace(" / ", "\n")
    assert graph("Ada_Lee-Ben_Ray Ben_Ray-Cy_Ng") in (offered(text) or [shape_of(text)])


def test_a_row_that_groups_the_headings():
    text = (
        ",,Do Not Edit,Remarks\nVertex 1,Vertex 2,ID,seen\nAda,Ben,3,seen\nBen,Cy,4,seen\nCy,Di,5,seen\nDi,Ada,6,seen"
    )
    assert graph(RING) in (offered(text) or [shape_of(text)])


@pytest.mark.parametrize(
    "key",
    [
        " / Pupil,Ada,Ben,Cy,Di / Number,1,2,3,4",
        "Élève,Ada,Ben,Cy,Di / Numéro,1,2,3,4",
        " / Legende / 1,Ada / 2,Ben / 3,Cy / 4,Di",
        " / Ada,1 / Ben,2 / Cy,3 / Di,4",
        " / 1,sí / 0,no",
        "1 = friend / 0 = no friend",
        " / Key: / ,1,is a friend",
        " / Asked in May",
    ],
)
@pytest.mark.parametrize(
    ("matrix", "expected"),
    [
        (",1,2,3,4 / 1,0,1,0,1 / 2,1,0,1,0 / 3,0,1,0,1 / 4,1,0,1,0", NUMBERED_RING),
        ("0,1,0,1 / 1,0,1,0 / 0,1,0,1 / 1,0,1,0", NUMBERED_RING),
        (",Chess,Choir,Drama / Ada,1,0,1 / Ben,1,1,0 / Cy,0,1,0", CLUBS),
    ],
)
def test_a_key_below_a_matrix(matrix, expected, key):
    loaded = load(f"{matrix} / {key}".replace(" / ", "\n"))
    assert shape(loaded.instance) == graph(expected) and noted(loaded, "below the table")


def test_a_year_in_brackets_is_no_weight_in_a_long_table():
    text = "Source,Target\n" + "".join(f"viewer{i},Heat ({1900 + i % 2})\n" for i in range(500))
    assert {"Heat (1900)", "Heat (1901)"} <= set(load(text).instance.names)


def test_a_blank_line_does_not_end_a_matrix():
    check(",Chess,Choir,Drama / Ada,x,,x / Ben,x,x, /  / Cy,,x,", CLUBS)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1\t2,27\t3,37 / 2\t4,5 / 3\t5,1 / 4\t5,8 / 5 / 6", NUMBERED_CLASS),
        ("1 2,27 3,37 / 2 4,5 / 3 5,1 / 4 5,8 / 5 / 6", NUMBERED_CLASS),
        ("1 (2,27) (3,37) / 2 (4,5) / 3 (5,1) / 4 (5,8) / 5 / 6", NUMBERED_CLASS),
        ("1 2:0.5 3:1 / 2 4:5 / 3 5:1 / 4 5:8 6:0", NUMBERED_CLASS),
        ("1 2 27 3 37 / 2 1 27 4 50 / 3 1 37 5 11 / 4 2 50 5 80 / 5 3 11 4 80 / 6", NUMBERED_CLASS),
        ("Ada: Ben(3), Cy(1) / Ben: Di(2) / Eve: Cy(1), Di(3) / Cy: / Finn:", CLASS),
        ("Ada: (Ben, 3), (Cy, 1) / Ben: (Di, 2) / Eve: (Cy, 1), (Di, 3) / Cy: / Finn:", CLASS),
        ("Nom;Voisins / Ada;Ben (3), Cy (1) / Ben;Di (2) / Eve;Cy (1), Di (3) / Cy; / Finn;", CLASS),
        ("Ada,Room (3) / Ben,Room (3) / Cy,Lab (1)", "Ada-Room_(3) Ben-Room_(3) Cy-Lab_(1)"),
    ],
)
def test_neighbours_with_weights(text, expected):
    check(text, expected)


@pytest.mark.parametrize("names", ["Ada Ben Cy Di Eve Finn", "张伟 王芳 李娜 刘洋 陈静 杨磊", "s1 s2 s3 s4 s5 s6"])
@pytest.mark.parametrize("rows", ["012 345", "012 345 314", "012 034 512 345", "012 134 245 301"])
@pytest.mark.parametrize("separator", ";\t ")
def test_three_names_a_row_are_never_cut_to_two_in_silence(names, rows, separator):
    rows = [[names.split()[int(i)] for i in row] for row in rows.split()]
    text = "\n".join(map(separator.join, rows))
    assert {"~".join(sorted((u, v))) for u, *others in rows for v in others} in (offered(text) or [shape_of(text)])


def test_a_slip_in_a_matrix_is_named():
    with pytest.raises(InputError, match="“maybe” in line 3"):
        load(",Chess,Choir,Drama\nAda,x,,x\nBen,x,x,maybe\nCy,,x,\nDi,,,x")
    with pytest.raises(InputError, match="“#REF!” in line 2"):
        load(",Chess,Choir,Drama\nAda,#REF!,0,1\nBen,1,1,0\nCy,0,1,0\nDi,0,0,1")


def test_a_question_offers_whole_readings_with_their_counts():
    with pytest.raises(AmbiguousFileError) as caught:
        load("a;b;c\nb;d;e\nc;e;f")
    (question,) = caught.value.questions
    assert any(
        label.startswith("Lists of neighbours") and label.endswith("6 vertices, 6 edges")
        for label in question.options.values()
    )


def test_zeros_have_a_note_and_a_switch_wherever_they_stand():
    text = "Source,Target,Weight\n" + "".join(f"v{i},v{i + 1},{int(i < 900)}\n" for i in range(901))
    loaded = load(text)
    assert len(loaded.instance.edges) == 900 and noted(loaded, "1 row with 0") and answers(loaded) == {"tie": "3"}
    assert len(load(text, tie="none").instance.edges) == 901


def test_a_form_longer_than_the_sample():
    rows = (f"p{i},p{i + 1000};p{i + 2000}\n" if i < 1000 else f"p{i},\n" for i in range(3000))
    instance = load("Name,Friends\n" + "".join(rows)).instance
    assert (len(instance.names), len(instance.edges)) == (3000, 2000)


def test_a_survey_may_give_thresholds():
    instance = load("Name,threshold,Friend 1,Friend 2\nAda,2,Ben,Cy\nBen,1,Cy,\nCy,,,").instance
    assert shape(instance) == graph("Ada-Ben Ada-Cy Ben-Cy") and by_name(instance, instance.own_thresholds) == {
        "Ada": 2,
        "Ben": 1,
    }


def test_the_roles_in_a_grid_can_be_changed():
    text = "Name,Likes,Dislikes\nAda,Ben,Cy\nBen,Cy,\nCy,Di,Ben\nDi,,Ada"
    grid = load(text).grid
    assert grid.roles == ("vertex", "neighbours", "neighbours") and grid.columns[1] == ("Ben", "Cy", "Di", "")
    assert load(text, **grid.answers()).instance == load(text).instance
    likes = load(text, **grid.with_role(2, "unused").answers())
    assert shape(likes.instance) == graph("Ada-Ben Ben-Cy Cy-Di") and likes.grid.roles[2] == "unused"
    assert shape_of(text, source="name", target="dislikes") == graph("Ada-Cy Ben-Cy Ada-Di")
    with pytest.raises(InputError, match="One column must"):
        load(text, **grid.with_role(0, "unused").answers())
    with pytest.raises(InputError, match="no column “Loves”"):
        load(text, target="Loves")
