"""GraphML files. networkx's reader gives floats and no line numbers, so this one reads events."""

from typing import NamedTuple
from xml.parsers import expat

from pottsviz.io.core.limits import check_size
from pottsviz.io.graphs.parsing.listing import BondList, Coordinates, point
from pottsviz.io.graphs.parsing.text import line_error, quoted
from pottsviz.types import Progress

_CHUNK = 2**18
_DEEPEST = 200

Attributes = dict[str, str]


class GraphMLDocument(NamedTuple):
    """A GraphML file's bond list, with the attributes of the graph, of each site and of each bond."""

    listing: BondList
    graph: Attributes
    sites: list[Attributes]
    bonds: list[Attributes]


def read_graphml(text: str, notices: list[str], progress: Progress) -> GraphMLDocument:
    from defusedxml import DefusedXmlException, ElementTree

    reader = _Reader(ElementTree.DefusedXMLParser().parser)
    content = text.lstrip()  # XML allows nothing before its declaration
    reader.skipped = text.count("\n", 0, len(text) - len(content))
    try:
        for start in range(0, len(content), _CHUNK):
            progress(start / len(content))
            reader.parser.Parse(content[start : start + _CHUNK], False)
            check_size(len(reader.nodes), len(reader.edges))
        reader.parser.Parse("", True)
    except DefusedXmlException:
        raise line_error(reader.line, "XML entities are not allowed") from None
    except expat.ExpatError as error:
        cause = f"the XML is damaged: {expat.ErrorString(error.code)}"
        raise line_error(error.lineno + reader.skipped, cause) from None
    return reader.document(notices)


class _Element(NamedTuple):
    """A graph, node or edge element of the XML, with the line that it starts on."""

    line: int
    ids: tuple[str, ...]  # of the node, or of the two ends of the edge
    data: Attributes  # by the id of the key


class _Reader:
    """Collects the graph, the nodes and the edges from the events of an XML parser."""

    def __init__(self, parser: expat.XMLParserType) -> None:
        self.parser = parser
        self.skipped = 0
        self.keys: Attributes = {}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}, "graph": {}}
        self.graphs: list[_Element] = []
        self.nodes: list[_Element] = []
        self.edges: list[_Element] = []
        self.groups: set[str] = set()
        self.directions: set[str] = set()
        self._tags: list[str] = []
        self._open = [_Element(0, (), {})]
        self._key: Attributes = {}
        self._data_depth = 0
        self._texts: list[str] = []
        parser.ordered_attributes = False
        parser.DefaultHandlerExpand = None
        parser.SkippedEntityHandler = self._refuse_entity
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._texts.append

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.skipped

    def _refuse_entity(self, name: str, is_parameter: bool) -> None:
        raise line_error(self.line, "XML entities are not allowed")

    def _start(self, name: str, attributes: Attributes) -> None:
        tag = name.rpartition("}")[2]
        if not self._tags and tag != "graphml":
            raise line_error(self.line, f"this XML is {quoted(tag)}, not GraphML")
        self._tags.append(tag)
        if len(self._tags) > _DEEPEST:
            raise line_error(self.line, "the XML is nested too deeply")
        if self._data_depth:
            if tag == "Geometry":
                self._open[-1].data.update({f"yEd {k}": v for k, v in attributes.items()})
            elif tag == "NodeLabel":
                self._texts.clear()
        elif tag in ("data", "default"):
            self._texts.clear()
            self._data_depth = len(self._tags)
            if tag == "data":
                self._key = attributes
        elif tag == "edge":
            if attributes.get("directed") == "true":
                self.directions.add("directed")
            self._begin(self.edges, attributes, "source", "target")
        elif tag == "node":
            self._begin(self.nodes, attributes, "id")
        elif tag == "port":
            self._begin([], attributes)  # its data are its own, and not its node's
        elif tag == "graph":
            self.directions.add(attributes.get("edgedefault", ""))
            if len(self._open) > 1:
                self.groups.update(self._open[-1].ids[:1])
            elif self.graphs:
                raise line_error(self.line, "a file can hold only one graph")
            self._begin(self.graphs, attributes)
        elif tag == "key":
            self._key = attributes
            key = attributes.get("id", "")
            self.keys[key] = attributes.get("attr.name", key)
        elif tag == "hyperedge":
            raise line_error(self.line, "a hyperedge is not a bond between two sites")

    def _begin(self, elements: list[_Element], attributes: Attributes, *needed: str) -> None:
        """Open an element and add it to the list. The needed attributes are its ids."""
        try:
            ids = tuple([attributes.pop(name) for name in needed])
        except KeyError as error:
            raise line_error(self.line, f"the {self._tags[-1]} has no {error.args[0]}") from None
        # Some programs write the weight beside source and target.
        data = {"weight": attributes["weight"]} if "weight" in attributes else {}
        elements.append(_Element(self.line, ids, data))
        self._open.append(elements[-1])

    def _end(self, name: str) -> None:
        depth, tag = len(self._tags), self._tags.pop()
        if depth == self._data_depth:
            self._data_depth = 0
            text = "".join(self._texts)
            if tag == "data":
                self._open[-1].data[self._key.get("key", "")] = text
                return
            for kind, defaults in self.defaults.items():
                if self._key.get("for", "all") in (kind, "all"):
                    defaults[self.keys.get(self._key.get("id", ""), "")] = text
        elif self._data_depth:
            if tag == "NodeLabel":
                self._open[-1].data.setdefault("yEd label", "".join(self._texts))
        elif tag in ("node", "edge", "graph", "port"):
            self._open.pop()

    def _fields(self, kind: str, elements: list[_Element]) -> list[Attributes]:
        """Return each element's attributes by name, with the defaults filled in."""
        # Defaults are copied to every element, so their number must stay small.
        defaults = self.defaults[kind]
        if len(defaults) > 100:
            raise ValueError(f"{len(defaults):,} attributes with defaults are too many")
        return [
            defaults | {self.keys.get(key, key): text for key, text in element.data.items()}
            for element in elements
        ]

    def document(self, notices: list[str]) -> GraphMLDocument:
        listing = BondList(
            notices=notices, declared={}, undirected=self.directions == {"undirected"}
        )
        for edge in self.edges:
            listing.add_bond(edge.line, *edge.ids)
        nodes = self.nodes
        if self.groups:
            frames = self.groups.difference(listing.tails, listing.heads)
            nodes = [node for node in nodes if node.ids[0] not in frames]
            notices.append("Groups were flattened. A group counts as a site only if it has bonds.")
        sites, bonds = self._fields("node", nodes), self._fields("edge", self.edges)
        for node, fields in zip(nodes, sites, strict=True):
            listing.declare(node.line, node.ids[0], _label(fields), _point(fields))
        listing.take_weights(bonds)
        graph = self._fields("graph", self.graphs[:1])
        return GraphMLDocument(listing, graph[0] if graph else {}, sites, bonds)


def _label(fields: Attributes) -> str:
    for key in ("name", "label", "Label", "yEd label"):
        if fields.get(key):
            return fields[key].strip()
    return ""


def _point(fields: Attributes) -> Coordinates | None:
    """Return the middle of yEd's box, or else x and y, if the site has either."""
    corner = point(fields.get("yEd x"), fields.get("yEd y"), y_downward=True)
    if corner is None:
        return point(fields.get("x", fields.get("X")), fields.get("y", fields.get("Y")))
    width, height = point(fields.get("yEd width"), fields.get("yEd height")) or (0, 0)
    return corner[0] + width / 2, corner[1] - height / 2
