"""One small network in each format. Its numbers are invented, and no table reads the same when it is turned."""

SKY = ("sun", "rain", "snow")
TABLES = {
    "Sky": {(): (0.6, 0.3, 0.1)},
    "Strike": {(): (0.05, 0.95)},
    "Late": {
        ("sun", "yes"): (0.7, 0.3),
        ("sun", "no"): (0.1, 0.9),
        ("rain", "yes"): (0.8, 0.2),
        ("rain", "no"): (0.25, 0.75),
        ("snow", "yes"): (0.99, 0.01),
        ("snow", "no"): (0.6, 0.4),
    },
}
BY_ROW = "0.7 0.3 0.1 0.9 0.8 0.2 0.25 0.75 0.99 0.01 0.6 0.4"
BY_STATE = "0.7 0.1 0.8 0.25 0.99 0.6 0.3 0.9 0.2 0.75 0.01 0.4"
LABELLED = """(snow, no) 0.6, 0.4; (sun, yes) 0.7, 0.3; (rain, yes) 0.8, 0.2;
  (snow, yes) 0.99, 0.01; (sun, no) 0.1, 0.9; (rain, no) 0.25, 0.75;"""

BIF = f"""// A comment
network Line {{ }}
variable Sky {{ type discrete [ 3 ] {{ sun, rain, snow }}; property "position = (100, 50)"; }}
variable Strike {{ type discrete [ 2 ] {{ yes, no }}; property "position = (400, 50)"; }}
variable Late {{ type discrete [ 2 ] {{ yes, no }}; property "position = (250, 300)"; }}
probability ( Sky ) {{ table 0.6, 0.3, 0.1; }}
probability ( Strike ) {{ table 0.05, 0.95; }}
probability ( Late | Sky, Strike ) {{
  {LABELLED}
}}
"""

XMLBIF = f"""<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE BIF [ <!ELEMENT BIF ( NETWORK )*> <!ATTLIST BIF VERSION CDATA #REQUIRED> ]>
<BIF VERSION="0.3"><NETWORK><NAME>Line</NAME>
<VARIABLE TYPE="nature"><NAME>Sky</NAME><OUTCOME>sun</OUTCOME><OUTCOME>rain</OUTCOME><OUTCOME>snow</OUTCOME>
  <PROPERTY>position = (100, 50)</PROPERTY></VARIABLE>
<VARIABLE TYPE="nature"><NAME>Strike</NAME><OUTCOME>yes</OUTCOME><OUTCOME>no</OUTCOME>
  <PROPERTY>position = (400, 50)</PROPERTY></VARIABLE>
<VARIABLE TYPE="nature"><NAME>Late</NAME><OUTCOME>yes</OUTCOME><OUTCOME>no</OUTCOME>
  <PROPERTY>position = (250, 300)</PROPERTY></VARIABLE>
<DEFINITION><FOR>Sky</FOR><TABLE>0.6 0.3 0.1</TABLE></DEFINITION>
<DEFINITION><FOR>Strike</FOR><TABLE>0.05 0.95</TABLE></DEFINITION>
<DEFINITION><FOR>Late</FOR><GIVEN>Sky</GIVEN><GIVEN>Strike</GIVEN><TABLE>{BY_ROW}</TABLE></DEFINITION>
</NETWORK></BIF>
"""

NET = """net { node_size = (80 40); }
node Sky { label = "The sky"; position = (100 300); states = ("sun" "rain" "snow"); }
node Strike { position = (400 300); states = ("yes" "no"); }
node Late { position = (250 50); states = ("yes" "no"); }
potential (Sky) { data = (0.6 0.3 0.1); }
potential (Strike |) { data = (0.05 0.95); }
potential (Late | Sky Strike) {
  data = (((0.7 0.3) (0.1 0.9))  % Sky = sun
          ((0.8 0.2) (0.25 0.75))
          ((0.99 0.01) (0.6 0.4)));
}
"""

XDSL = f"""<?xml version="1.0" encoding="ISO-8859-1"?>
<smile version="1.0" id="Line"><nodes>
<cpt id="Sky"><state id="sun"/><state id="rain"/><state id="snow"/><probabilities>0.6 0.3 0.1</probabilities></cpt>
<cpt id="Strike"><state id="yes"/><state id="no"/><probabilities>0.05 0.95</probabilities></cpt>
<cpt id="Late"><state id="yes"/><state id="no"/><parents>Sky Strike</parents>
  <probabilities>{BY_ROW}</probabilities></cpt>
</nodes><extensions><genie version="1.0" app="GeNIe" name="Line">
<node id="Sky"><name>The sky</name><position>60 30 140 70</position></node>
<node id="Strike"><name>Strike</name><position>360 30 440 70</position></node>
<node id="Late"><name>Late</name><position>210 280 290 320</position></node>
</genie></extensions></smile>
"""

DNE = """// ~->[DNET-1]->~
bnet Line {
node Sky { kind = NATURE; discrete = TRUE; states = (sun, rain, snow); parents = (); probs = (0.6, 0.3, 0.1);
  title = "The sky"; visual V1 { center = (100, 50); }; };
node Strike { kind = NATURE; discrete = TRUE; states = (yes, no); parents = (); probs = (0.05, 0.95);
  visual V1 { center = (400, 50); }; };
node Late { kind = NATURE; discrete = TRUE; chance = CHANCE; states = (yes, no); parents = (Sky, Strike);
  probs = // yes no
    (((0.7, 0.3), (0.1, 0.9)), ((0.8, 0.2), (0.25, 0.75)), ((0.99, 0.01), (0.6, 0.4)));
  visual V1 { center = (250, 300); }; };
};
"""

FILES = {"bif": BIF, "xmlbif": XMLBIF, "net": NET, "xdsl": XDSL, "dne": DNE}


def xdsl_with(nodes):
    return XDSL.replace("</nodes>", f"{nodes}\n</nodes>")


def dne_with(nodes):
    return f"{DNE.removesuffix('};' + chr(10))}{nodes}\n}};\n"


GATE = (
    '<deterministic id="Mood"><state id="bad"/><state id="fair"/><state id="good"/><parents>Strike Late</parents>'
    "<resultingstates>bad fair fair good</resultingstates></deterministic>"
)
NOISY = (
    '<noisymax id="Queue"><state id="long"/><state id="short"/><state id="none"/><parents>Sky Strike</parents>'
    "<strengths>2 1 0 0 1</strengths>"
    "<parameters>0.5 0.3 0.2  0.1 0.2 0.7  0 0 1  0.6 0.3 0.1  0 0 1  1e-9 0.05 0.949999999</parameters></noisymax>"
)
CHOICE = (
    '<decision id="Bus"><state id="take"/><state id="skip"/><parents>Sky</parents></decision>'
    '<utility id="Cost"><parents>Bus Late</parents><utilities>1 2 3 4</utilities></utility>'
)
LEVELS = (
    "define node Kind { kind = NATURE; discrete = FALSE; levels = (0, 5, 30, INFINITY); };\n"
    "node Wait (Kind) { parents = (Sky); chance = DETERMIN; functable = (2, 5, 45); };\n"
    "node Seat { discrete = TRUE; numstates = 2; parents = (Late); probs = ((@undef, @undef), (0.4, 0.6)); };"
)
