"""A made-up class of 28, and its form's export with three mistyped names."""

import random

PUPILS = (
    *("Anna Berg", "Anna Borg", "Zoë Müller", "Mohammed Al-Rashid", "Katharina Lindqvist", "Ben Okafor", "Chen Wei"),
    *("Dana Cohen", "Emil Novak", "Farah Haddad", "Goran Petrović", "Hana Sato", "Isabella Fernández", "Jonas Weber"),
    *("Kofi Mensah", "Leila Karimi", "Mateo Rossi", "Nora Vale", "Omar Reed", "Pia Lund", "Quin Hart", "Rosa Moss"),
    *("Sven Dale", "Alexandria Montgomery-Smith", "Uri Katz", "Vera Popova", "Will Turner", "Yara Nasser"),
)
_RANDOM = random.Random(1)
FRIENDS = {
    name: [PUPILS[(i + step) % len(PUPILS)] for step in (1, *_RANDOM.sample([-2, -1, 2, 5], 2))]
    for i, name in enumerate(PUPILS)
}
TIES = {frozenset((name, friend)) for name in PUPILS for friend in FRIENDS[name]}
MUTUAL_TIES = {frozenset((name, friend)) for name in PUPILS for friend in FRIENDS[name] if name in FRIENDS[friend]}


def mistyped_form():
    slips = {"Zoë Müller": "Zoe Muller", "Katharina Lindqvist": "Katarina Lindquist", "Omar Reed": "Omar R."}
    rows = [
        f'2024/09/02 10:{10 + i}:00,{name},"{", ".join(slips.pop(friend, friend) for friend in FRIENDS[name])}"'
        for i, name in enumerate(PUPILS)
    ]
    return "\n".join(["Timestamp,Your name,Who are your friends?", *rows])
