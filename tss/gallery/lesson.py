"""The graphs on the Learn page."""

from tss.gallery.puzzles_sketch import sketched

FRIENDS = sketched(
    """
         Ben1?       Cem1?
    Dev1?      Ana3       Eli1?
         Fay1?       Gus1?
    """,
    "Ben-Ana-Cem Dev-Ana-Eli Fay-Ana-Gus",
    latency=1,
    title="Ana and her friends",
)

VILLAGE = sketched(
    """
        b2      e2      h2
    a1      d3      g3      j1
        c1      f2      i2
    """,
    "a-b-e-h-j a-c-f-i-j b-d-e-g-h d-f-g-i",
    title="A village",
)

STREET = sketched(
    """
    a1    b1    c1    d2    e1    f1    g1
    h1    i1    j1    k2    l1    m1    n1
    """,
    "a-b-c-d-e-f-g-n-m-l-k-j-i-h-a d-k",
    title="Two blocks",
)

OFFICE = sketched(
    """
    a1          e1          i2    k1
          c2    f2    h2
    b1    d1    g1          j2    l1
    """,
    "a-c-f-h-i-k b-c-d e-f-g h-j-l i-j",
    latency=2,
    title="An office",
)

RING = sketched(
    """
       b1    c1    d1    e1    f1
    a1                            g1
       l1    k1    j1    i1    h1
    """,
    "a-b-c-d-e-f-g-h-i-j-k-l-a",
    title="A ring",
)

LANE = sketched(
    """
    Ana1    Ben1    Cem1    Dev1    Eli1    Fay1
    """,
    "Ana-Ben-Cem-Dev-Eli-Fay",
    latency=2,
    title="A street",
)

TRIANGLE = sketched(
    """
          Ana2

    Ben2        Cem2
    """,
    "Ana-Ben-Cem-Ana",
    title="A triangle",
)
