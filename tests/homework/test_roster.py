import io

import openpyxl
import pytest

from tss.homework.roster import numbered_students, read_roster
from tss.model.errors import InputError


def people(roster):
    return [(student.name, student.id) for student in roster.students]


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Ann Lee\r\n\r\nBo\r\n", [("Ann Lee", ""), ("Bo", "")]),
        ("Name\nAnn Lee\nDoe, Jane\n", [("Ann Lee", ""), ("Doe, Jane", "")]),
        ("Doe, Jane\nRoe, Jo\n", [("Doe, Jane", ""), ("Roe, Jo", "")]),
        ("Student 1\nStudent 2\n", [("Student 1", ""), ("Student 2", "")]),
        ("Ann,ann@example.org\nBo,007\n", [("Ann", "ann@example.org"), ("Bo", "007")]),
        ("007\n008\n", [("007", "007"), ("008", "008")]),
        (
            "=1+1\nNA\n#1 Fan\nR&amp;D; x\nO'Neil\n",
            [(name, "") for name in ("=1+1", "NA", "#1 Fan", "R&amp;D; x", "O'Neil")],
        ),
        ('"First name",Surname,"ID number","Email address"\nAnn,Lee,,a@b.org\n', [("Ann Lee", "a@b.org")]),
        ("Students\nID\tName\n1\tAnn\n", [("Ann", "1")]),
        ('"Doe, Jane"\n"JJ" Roe\nBo,,\n', [("Doe, Jane", ""), ('"JJ" Roe', ""), ("Bo", "")]),
        ("Email\na@b.org\n", [("a@b.org", "a@b.org")]),
        ("ID;Hallgató\n17;Zoë\n", [("Zoë", "17")]),
        ("Klasse 9b\nName;Vorname;Note\nÜnal;Zoë;2\n", [("Zoë Ünal", "")]),
        ('Student,ID,Section\n    Points Possible,,\n"Lee, Ann",17,A\n', [("Lee, Ann", "17")]),
    ],
)
def test_lists_and_tables(text, students):
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        assert people(read_roster(text.encode(encoding))) == students


@pytest.mark.parametrize(
    "headings",
    [
        "Voornaam,Achternaam,ID-nummer,Instelling,Afdeling,E-mailadres,Toets: 1 (Cijfer),Laatst gedownload",
        "Prénom,Nom de famille,Numéro d’identification,Institution,Département,Adresse de courriel,Total,Dernier",
        "Nombre,Apellido(s),Número de ID,Institución,Departamento,Dirección de correo,Total del curso,Última",
        "Imię,Nazwisko,Numer ID,Instytucja,Wydział,E-mail,Suma,Ostatnio",
        "Tên,Họ,Mã số,Cơ quan,Phòng,Thư điện tử,Tổng,Lần cuối",
        "שם פרטי,שם משפחה,מספר זיהוי,מוסד,מחלקה,דואר,ציון,הורדה",
        "First name,Sloinne,Uimhir,Institiúid,Roinn,Ríomhphost,Iomlán,Deireanach",
    ],
)
@pytest.mark.parametrize("delimiter", ",;\t")
def test_moodle_in_any_language(headings, delimiter):
    """The marks and the times of download differ for everyone too."""
    names, emails = ["Anna de Vries", "Bo Li", "Zoë Li"], ["a@uni.nl", "b@uni.nl", "z@uni.nl"]
    for ids in (["s101", "s102", "s103"], ["11", "12", "13"], ["s101", "", "s103"], ["7", "7", "8"], ["", "", ""]):
        rows = [
            f"{name.replace(' ', ',', 1)},{own},TU,Maths,{email},{7 + i},179000000{i}"
            for i, (name, own, email) in enumerate(zip(names, ids, emails, strict=True))
        ]
        roster = read_roster("\n".join([headings, *rows]).replace(",", delimiter).encode())
        expected = ids if all(ids) and len(set(ids)) == 3 else emails
        assert (people(roster), roster.notes) == (list(zip(names, expected, strict=True)), [])
        assert [student.email for student in roster.students] == emails


CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz (81),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Lee, Ann",5017,s1,alee,A,7.00,70
"Date, Bo",5018,,bdate,A,,
"""


@pytest.mark.parametrize(
    ("text", "students", "left_out"),
    [
        (
            CANVAS + '"Student, Test",5099,,x1,A,,',
            [("Lee, Ann", "5017"), ("Date, Bo", "5018")],
            "“Manual Posting”, “Points Possible” and “Student, Test”",
        ),
        (CANVAS + f"Prueba,5099,,{'3f' * 20},A,,", [("Lee, Ann", "5017"), ("Date, Bo", "5018")], "and “Prueba”"),
        ("LastName,FirstName,ID,Section\nLee,Ann,17,A\nStudent,Test,99,A", [("Ann Lee", "17")], "“Test Student”"),
        (
            'Last Name,First Name,Email Address,"Essay\none"\nDate,,,3-Mar-26\nPoints,,,100\nDate,,d@x.org,90\nLi,Bo,,',
            [("Date", "d@x.org"), ("Bo Li", "")],
            "“Date” and “Points”",
        ),
        (
            "Họ,Tên,Thư,Bài\nNgày,,,3/3/2026\nĐiểm,,,100\nLê,An,a@x.org,9\nLê,Bo,b@x.org,8",
            [("Lê An", "a@x.org"), ("Lê Bo", "b@x.org")],
            "“Ngày” and “Điểm”",
        ),
        (
            "Name,Email,Essay\n,Date,3 May\n,Points,10\nAnn,a@x.org,\nBo,b@x.org,\nCy,c@x.org,",
            None,
            "“Date” and “Points”",
        ),
        (
            "Opiskelija,Posti,Essee\nPäivä,,3.3.2026\nPisteet,,100\nAnn,a@x.org,9\nBo,b@x.org,\nCy,c@x.org,8",
            None,
            "“Päivä” and “Pisteet”",
        ),
        ("Teacher,t@x.org\nName,Email\nAnn,a@x.org\nBo,b@x.org\nCy,c@x.org", None, "“Teacher”"),
        ("Name,ID\nAnn,1\nName,ID\nBo,2\nClass average,", [("Ann", "1"), ("Bo", "2")], "“Name” and “Class average”"),
    ],
)
def test_rows_that_are_no_students_are_left_out_by_name(text, students, left_out):
    roster = read_roster(text.encode())
    assert people(roster) == (students or [("Ann", "a@x.org"), ("Bo", "b@x.org"), ("Cy", "c@x.org")])
    assert roster.notes[0].startswith("Left out") and left_out in roster.notes[0]


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Ann\nBo\nStudent\nCy", [("Ann", ""), ("Bo", ""), ("Student", ""), ("Cy", "")]),
        ("Ann\nName\nDoe, Jane", [("Ann", ""), ("Name", ""), ("Doe, Jane", "")]),
        ("Ann\nBo\nLast, Jo\nCy", [("Ann", ""), ("Bo", ""), ("Last, Jo", ""), ("Cy", "")]),
        ("Ann,11\nStudent,12\nBo,13", [("Ann", "11"), ("Student", "12"), ("Bo", "13")]),
        ("Doe, Jane, 17\nBo, 18", [("Doe, Jane", "17"), ("Bo", "18")]),
        ("Ann Lee <a@x.org>,\nBo <b@x.org>", [("Ann Lee", "a@x.org"), ("Bo", "b@x.org")]),
        ("Name,ID,Quiz\nAnn,,7\nBo,2,8", [("Ann", ""), ("Bo", "2")]),
        ("Voornaam,Achternaam,ID-nummer\nAnn,Lee,abc\nBo,Li,def", [("Ann Lee", "abc"), ("Bo Li", "def")]),
        ("Nom;Né le\nAnn;01/02/2004\nBo;03/04/2004", [("Ann", ""), ("Bo", "")]),
        ("Name,ID,Section\nAnn,,A\nTest Student 2,2,A", [("Ann", ""), ("Test Student 2", "2")]),
        (f"Name,ID\nAnn,{'a1' * 20}\nBo,{'b2' * 20}", [("Ann", "a1" * 20), ("Bo", "b2" * 20)]),
        ("Name,Group\nMax,A\nBo,B", [("Max", ""), ("Bo", "")]),
        ("Person,,Work\nVoornaam,Achternaam,ID-nummer\n-,-,-\nAnn,Lee,1001\nTotal,,1001", [("Ann Lee", "1001")]),
        ("Name,Essay\nAnn,7\nBo,8", [("Ann", ""), ("Bo", "")]),
        ("Nr,Naam,Mail,Telefoon\n1,Ann,a@x.org,0612345\n2,Bo,b@x.org,0612346", [("Ann", "a@x.org"), ("Bo", "b@x.org")]),
        ("Identifier,Full name,Email address\nParticipant 7,Ann,a@x.org", [("Ann", "a@x.org")]),
        ("Voornaam;Tussenvoegsel;Achternaam\nAn;de;Wit\nBo;;Li", [("An de Wit", ""), ("Bo Li", "")]),
        ("Prénom; Nom de famille\nAnn; Lee\nBo; Li", [("Ann Lee", ""), ("Bo Li", "")]),
        ("שם,משפחה,מספר\nדוד,כהן,1\nשרה,לוי,2\n", [("דוד כהן", "1"), ("שרה לוי", "2")]),
        (
            "Last Name,First Name,Username,Student ID\nLee,Ann,alee,\nLi,Bo,bli,7",
            [("Ann Lee", "alee"), ("Bo Li", "bli")],
        ),
    ],
)
def test_nobody_is_lost_and_no_mark_is_an_id(text, students):
    assert people(read_roster(text.encode())) == students


def test_namesakes_differ_and_a_late_one_renames_nobody():
    names = ["Ann", "Ann", "Ann (2)", "Ann (3)", "Ann"]
    apart = ["Ann", "Ann (2)", "Ann (2) (2)", "Ann (3)", "Ann (4)"]
    for count in range(1, 6):
        assert [student.name for student in read_roster("\n".join(names[:count]).encode()).students] == apart[:count]


def test_the_teacher_sees_the_columns_and_may_choose_others():
    found = read_roster(CANVAS.encode())
    assert found.sentence() == "Names are from “Student”. Ids are from “ID”."
    chosen = read_roster(CANVAS.encode(), "", [found.column("4")], [found.column("sis user id")])
    assert people(chosen) == [("alee", "s1"), ("bdate", "")] and "missing or repeated for “bdate”" in chosen.notes[1]
    with pytest.raises(InputError, match=r"no column “Naam”\. It has “Student”, “ID”"):
        found.column("Naam")


def test_a_roster_in_a_workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["Class 9b"], ["Student number", "Last name", "First name"], [17, "Lee", "Ann"], [18, "Ode"]):
        book.active.append(row)
    book.save(file)
    assert people(read_roster(file.getvalue())) == [("Ann Lee", "17"), ("Ode", "18")]


def test_limits_of_a_class():
    for data, cause in [(b"", "no student"), (b"Name\n", "no student"), (b"x\n" * 1001, "1,000"), (b"x" * 201, "200")]:
        with pytest.raises(InputError, match=cause):
            read_roster(data)
    with pytest.raises(InputError, match="1 to 1,000"):
        numbered_students(0)
