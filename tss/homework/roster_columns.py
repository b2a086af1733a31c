"""Which columns of a roster hold the name and the id, judged by their headings and by what they hold."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

IdKind = Literal["", "canvas", "number", "username", "email"]
"""What a course site calls an id. canvas: the number that Canvas gave. number: the school's. Empty: not known."""

EMAIL = re.compile(r"[^\s@<>,;]+@[^\s@<>,;]+")
DATE = re.compile(r"[0-9]{1,4}([-./])[^-./]{1,3}\1[0-9]{2,4}")
_CODE = re.compile(r"(?![0-9]+\.[0-9]{1,2}$)(?=\D*\d)#?[\w./-]+")
_LONG_CODE = 4  # characters: a shorter number may be a mark


def letters(text: str) -> str:
    """Reduce a heading to its letters, in lower case and without accents."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFKD", text.casefold())))


def words(text: str) -> list[str]:
    return list(map(letters, text.split()))


# Within each list the earlier is preferred.
_FULL = words(
    "fullname studentname name names student students pupil pupils participant learner displayname volledigenaam "
    "vollständigername nomcomplet nombrecompleto nomecompleto nom nombre nombres nome naam namn navn nimi név schüler "
    "élève étudiant alumno estudiante aluno studente leerling фио 姓名 氏名"
)
_FIRST = words(
    "firstname firstnames givenname givennames forename first vorname prénom prénoms voornaam roepnaam förnamn fornavn "
    "etunimi imię jméno křestníjméno keresztnév prenume ime vardas eesnimi ad adı имя імя όνομα 名"
)
_LAST = words(
    "lastname surname familyname last nachname familienname nomdefamille cognome cognoms apellido apellidos "
    "primerapellido sobrenome apelido achternaam efternamn etternavn efternavn sukunimi nazwisko příjmení vezetéknév "
    "nume priimek prezime priezvisko pavardė perekonnanimi soyad soyadı фамилия прізвище επώνυμο επίθετο 姓"
)
_NAME_PARTICLE = words("tussenvoegsel tussenvoegsels")
_SECOND_LAST = words("segundoapellido")
_NUMBER = words("id studentid idnumber studentnumber studentno sisuserid matrikelnummer matricola userid")
_USERNAME = words(
    "username login loginid sisloginid netid gebruikersnaam anmeldename benutzername nomdutilisateur nombredeusuario "
    "nomeutente användarnamn brukernavn brugernavn логин"
)
_EMAIL = words("email emailaddress mail")
_OTHER = re.compile(
    "tele|phone|mobil|group|gruppe|groep|grup|class|klas|section|depart|afdeling|institu|instelling|city|role|status|"
    "comment|gender|birth|date|year|grade|score|points|total|quiz|exam|^marks?$|^not[ae]s?$|cijfer|download|postc|zip"
)


def is_id(cell: str) -> bool:
    return bool(EMAIL.fullmatch(cell) or (_CODE.fullmatch(cell) and not DATE.fullmatch(cell)))


def is_heading(cell: str) -> bool:
    return as_word(cell) in (*_FULL, *_FIRST, *_LAST, *_NUMBER, *_USERNAME, *_EMAIL)


def as_word(text: str) -> str:
    """Reduce text to look it up in a list of words. "Student 1" is a name, and gives nothing."""
    return "" if re.search(r"\d", text) else letters(text)


@dataclass(frozen=True)
class Column:
    number: int
    """From 0."""
    heading: str
    cells: Sequence[str]

    @property
    def label(self) -> str:
        return self.heading or f"column {self.number + 1}"

    @property
    def is_complete(self) -> bool:
        """Whether everyone has an entry of their own."""
        return all(self.cells) and len(set(map(str.casefold, self.cells))) == len(self.cells)

    @property
    def holds_emails(self) -> bool:
        return self.mostly(EMAIL.fullmatch)

    def mostly(self, test: Callable[[str], object]) -> bool:
        filled = list(filter(None, self.cells))
        return 2 * sum(1 for cell in filled if test(cell)) > len(filled)


def name_columns(columns: Sequence[Column]) -> list[Column]:
    """Find the columns that make up the name, in the order in which they are joined."""
    full, first, particle, last = (_headed(columns, known) for known in (_FULL, _FIRST, _NAME_PARTICLE, _LAST))
    # Beside a column of first names, "Name" holds the last ones, and the other way round.
    found = [*(first or full)[:1], *particle, *(last or full)[:1]] if first or last else full[:1]
    found += _headed(columns, _SECOND_LAST)
    if len(found) > 1 or full:
        return found
    # In any language, a course site puts the two parts of a name side by side, before other words.
    unknown = [column for column in columns if _may_hold_names(column)]
    found = found or unknown[:1]
    for other in unknown:
        is_whole_name = found[0].mostly(lambda cell: " " in cell)
        repeats = len(other.cells) > 2 and len(set(other.cells)) <= (len(other.cells) // 2 if is_whole_name else 1)
        if abs(other.number - found[0].number) == 1 and not repeats:
            return [other, *found] if last else [*found, other]
    return found


def id_columns(columns: Sequence[Column]) -> list[Column]:
    """Find the columns that identify a student, the best for a gradebook first. They may have gaps and repeats."""
    emails = [column for column in columns if column.holds_emails]
    codes = [column for column in columns if column not in emails and _may_hold_ids(column, columns, emails)]
    found = [*_headed(columns, _NUMBER), *(code for code in codes if as_word(code.heading) not in _USERNAME)]
    found += [*_headed(columns, _USERNAME), *emails]
    return list({column.number: column for column in found}.values())


def id_kind(column: Column, headings: Sequence[str]) -> IdKind:
    if column.holds_emails:
        return "email"
    if as_word(column.heading) in ("id", ""):
        is_canvas = headings[0] in ("Student", "LastName") and {"SIS Login ID", "Section"}.intersection(headings)
        return "canvas" if is_canvas and column.heading else ""
    return "username" if as_word(column.heading) in _USERNAME else "number"


def _headed(columns: Sequence[Column], known: Sequence[str]) -> list[Column]:
    found = [column for column in columns if as_word(column.heading) in known and any(column.cells)]
    return sorted(found, key=lambda column: known.index(as_word(column.heading)))


def _may_hold_names(column: Column) -> bool:
    if is_heading(column.heading) or _OTHER.search(letters(column.heading)):
        return False
    is_filled = 2 * sum(map(bool, column.cells)) >= len(column.cells)
    return is_filled and column.mostly(lambda cell: letters(cell) and not re.search(r"[\d@]", cell))


def _may_hold_ids(column: Column, columns: Sequence[Column], emails: Sequence[Column]) -> bool:
    """Marks, row numbers and Moodle's time of download are numbers too, and may happen to differ for everyone."""
    filled = list(filter(None, column.cells))
    if _OTHER.search(letters(column.heading)) or not column.mostly(lambda cell: " " not in cell):
        return False
    if re.search(r"\bid\b|matr[ií][ck]", column.heading, re.IGNORECASE):
        return True
    if not column.mostly(is_id):
        return False
    if 2 * len(filled) <= len(column.cells) or (emails and filled == [str(i + 1) for i in range(len(filled))]):
        return False
    if emails and column.number < emails[0].number:
        return True
    if column.mostly(lambda cell: len(cell) >= _LONG_CODE):
        return not (emails and column.mostly(re.compile("1[5-9][0-9]{8}").fullmatch))
    before = columns[: column.number]
    is_first = not any(is_heading(other.heading) or other.mostly(is_id) for other in before)
    return not emails and is_first and not re.search(r"\d", column.heading)
