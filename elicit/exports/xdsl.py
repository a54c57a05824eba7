"""A reconciled network as XDSL, the format of GeNIe and SMILE."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from elicit.exports.exported import Exported, Setup
from elicit.exports.identifiers import Identifiers
from elicit.exports.network import probability_text, reconciled
from elicit.exports.plain import one_line
from elicit.formats.networks.model import Node
from elicit.investigation.jobs import Job
from elicit.study.model import Study

_HALF_WIDTH, _HALF_HEIGHT = 50, 20


def network(study: Study, setup: Setup) -> Job[Exported]:
    found = yield from reconciled(study, setup)
    ids, root = Identifiers.of(found.network), Element("smile", version="1.0", id="Elicit", numsamples="10000")
    tables = SubElement(root, "nodes")
    looks = SubElement(
        SubElement(root, "extensions"), "genie", version="1.0", app=f"Elicit {setup.version}", name="Elicit"
    )
    SubElement(looks, "comment").text = one_line(f"{study.description} {found.about}")
    for node in found.network.nodes:
        _add_table(SubElement(tables, "cpt", id=ids.nodes[node.name]), node, ids)
        _add_look(SubElement(looks, "node", id=ids.nodes[node.name]), node, ids)
    indent(root, "\t")
    notes = (*found.network.notices, *ids.notes("The nodes' names and comments have the true ones."))
    return Exported(tostring(root, "UTF-8", xml_declaration=True) + b"\n", notes, found.settled)


def _add_table(table: Element, node: Node, ids: Identifiers) -> None:
    """The node's own state changes fastest, and then that of its last parent."""
    for id in ids.states[node.name].values():
        SubElement(table, "state", id=id)
    if node.parents:
        SubElement(table, "parents").text = " ".join(ids.nodes[parent] for parent in node.parents)
    numbers = (probability_text(probability) for row in node.rows.values() for probability in row.probabilities)
    SubElement(table, "probabilities").text = " ".join(numbers)


def _add_look(look: Element, node: Node, ids: Identifiers) -> None:
    assert node.position
    x, y = map(round, node.position)
    SubElement(look, "name").text = one_line(node.name)
    SubElement(look, "interior", color="e1ebfb")
    SubElement(look, "outline", color="2563c9")
    SubElement(look, "font", color="000000", name="Arial", size="8")
    SubElement(look, "position").text = f"{x - _HALF_WIDTH} {y - _HALF_HEIGHT} {x + _HALF_WIDTH} {y + _HALF_HEIGHT}"
    if changed := [f"{id} is {name}" for name, id in ids.states[node.name].items() if id != name]:
        SubElement(look, "comment").text = one_line("; ".join(changed))
