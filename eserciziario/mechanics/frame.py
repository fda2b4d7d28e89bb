"""Linear elastic plane frames, in any consistent units: x right, y up, couples anticlockwise.

These are the equations of the stiffness method. With u the node displacements, and s the axial
force and the two end moments of each member:

    compatibility   B u = F s + e       F is the inverse of the members' stiffness,
    equilibrium     Bᵀ s = f            e their end rotations under the distributed loads

Eliminating s gives the usual K u = f, with K = Bᵀ F⁻¹ B. Solving the two together instead keeps
the forces accurate when some members are far stiffer than others. B holds only geometry, so its
rank tells a mechanism from a structure whatever the stiffnesses.
"""

import copy
import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from eserciziario.errors import InputError
from eserciziario.italian import listing, number, pick, quoted
from eserciziario.mechanics.diagram import Diagram, InternalForces

Triple = tuple[float, float, float]
Ends = tuple[str, str]

RESTRAINTS = {"fixed": (0, 1, 2), "pin": (0, 1), "roller-x": (0,), "roller-y": (1,)}
"""Which of x, y and rotation each support holds."""

_MOST_NODES = _MOST_MEMBERS = 500
_LARGEST = 1e40
_RIGID = 1e10  # how much stiffer than everything else a member with no EA is
_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Member:
    """The stiffnesses of a member and its uniform load."""

    EA: float | None
    EI: float | None
    q_x: float = 0.0
    q_y: float = 0.0


class Frame:
    """A plane frame: give its nodes, members, hinges, supports and loads, then `solve` it."""

    def __init__(self) -> None:
        self.nodes: dict[str, tuple[float, float]] = {}
        self.members: dict[Ends, Member] = {}
        self.hinges: set[str] = set()
        self.supports: dict[str, str] = {}
        self.loads: dict[str, Triple] = {}

    def node(self, name: str, x: float, y: float) -> None:
        """Add a node. A point load needs one, like the end of a member."""
        if not isinstance(name, str) or not name.strip():
            raise InputError(f'Nodo {quoted(name)}: il nome deve essere un testo, come "A".')
        if name in self.nodes:
            raise InputError(f"Il nodo {quoted(name)} esiste già: ogni nodo ha un nome diverso.")
        if len(self.nodes) == _MOST_NODES:
            raise InputError(f"Nodo {quoted(name)}: un telaio ha al più {_MOST_NODES} nodi.")
        self.nodes[name] = _real("x", x), _real("y", y)

    def member(
        self, start: str, end: str, EA: float | None = None, EI: float | None = None
    ) -> None:
        """Join two nodes.

        With no EA the member keeps its length, as in a hand calculation. Give EI to every member
        or to none: it is then 1 for all, and the displacements come out multiplied by EI.
        """
        a, b = self.nodes[self._known(start)], self.nodes[self._known(end)]
        if math.dist(a, b) <= max(_NEGLIGIBLE * math.hypot(*a), 1 / _LARGEST):
            raise InputError(
                f"L'asta {_named(start, end)} ha lunghezza nulla: deve unire due punti distinti."
            )
        if (start, end) in self.members or (end, start) in self.members:
            raise InputError(
                f"L'asta {_named(start, end)} esiste già: tra due nodi ne va una sola."
            )
        if len(self.members) == _MOST_MEMBERS:
            raise InputError(
                f"Asta {_named(start, end)}: un telaio ha al più {_MOST_MEMBERS} aste."
            )
        self.members[start, end] = Member(_stiffness("EA", EA), _stiffness("EI", EI))

    def hinge(self, node: str) -> None:
        """Let every member that meets at the node turn on its own."""
        self.hinges.add(self._known(node))

    def support(self, node: str, kind: str) -> None:
        """Restrain a node: "fixed", "pin", or "roller-x" or "roller-y" by its reaction."""
        if self._known(node) in self.supports:
            raise InputError(
                f"Il nodo {quoted(node)} ha già il vincolo {quoted(self.supports[node])}: "
                "ogni nodo ne ha al più uno."
            )
        self.supports[node] = pick(kind, RESTRAINTS, "Vincolo {} sconosciuto.")

    def load(self, node: str, F_x: float = 0, F_y: float = 0, M: float = 0) -> None:
        """Add a force and a couple to those on a node."""
        x, y, couple = self.loads.get(self._known(node), (0, 0, 0))
        self.loads[node] = x + _real("F_x", F_x), y + _real("F_y", F_y), couple + _real("M", M)

    def distributed(self, start: str, end: str, q_x: float = 0, q_y: float = 0) -> None:
        """Add a uniform load to a member: global components, per unit of the member's length."""
        ends = self._ends(start, end)
        old = self.members[ends]
        self.members[ends] = replace(
            old, q_x=old.q_x + _real("q_x", q_x), q_y=old.q_y + _real("q_y", q_y)
        )

    def solve(self) -> "SolvedFrame":
        """Find the reactions, displacements and internal forces. A mechanism is refused."""
        self._check()
        return _solve(copy.deepcopy(self))

    @property
    def size(self) -> float:
        """The longer side of the box that holds the nodes."""
        return float(np.ptp(list(self.nodes.values()), axis=0).max())

    def _known(self, node: str) -> str:
        if not isinstance(node, str) or node not in self.nodes:
            names = [*self.nodes][:20] + ["altri"] * (len(self.nodes) > 20)
            known = f"i nodi sono {listing(names)}" if names else "il telaio non ha ancora nodi"
            raise InputError(f"Nodo {quoted(node)} sconosciuto: {known}.")
        return node

    def _ends(self, start: str, end: str) -> Ends:
        for ends in (self._known(start), self._known(end)), (end, start):
            if ends in self.members:
                return ends
        raise InputError(f"L'asta {_named(start, end)} non esiste: va creata prima, con member.")

    def _check(self) -> None:
        if not self.members:
            raise InputError("Il telaio non ha aste: ne serve almeno una.")
        joined = {node for ends in self.members for node in ends}
        for node in self.nodes:
            if node not in joined:
                raise InputError(
                    f"Struttura labile: il nodo {quoted(node)} non è l'estremo di nessuna asta. "
                    "Se sta lungo un'asta, questa va divisa in due."
                )
            if node in self.hinges and (couple := self.loads.get(node, (0, 0, 0))[2]):
                raise InputError(
                    f"M = {number(couple)} sulla cerniera {quoted(node)}: non si sa su quale asta "
                    "agisca. Una coppia va applicata a un nodo senza cerniera."
                )
        without = [ends for ends, member in self.members.items() if member.EI is None]
        if 0 < len(without) < len(self.members):
            raise InputError(
                f"All'asta {_named(*without[0])} manca EI: va dato a tutte le aste o a nessuna."
            )


@dataclass(frozen=True, repr=False)
class SolvedFrame:
    """The results, with the frame as it was when solved."""

    frame: Frame
    _reactions: dict[str, Triple]
    _displacements: dict[str, Triple]
    _forces: dict[Ends, InternalForces]

    def reaction(self, node: str) -> Triple:
        """What the support applies to the frame: (x, y, couple). Zeros at a free node."""
        return self._reactions[self.frame._known(node)]

    def displacement(self, node: str) -> Triple:
        """(x, y, rotation). At a hinge the rotation is that of the first member joined to it."""
        return self._displacements[self.frame._known(node)]

    def forces(self, start: str, end: str) -> InternalForces:
        """The diagrams N, V and M of a member, walking from `start` to `end`."""
        ends = self.frame._ends(start, end)
        return self._forces[ends] if ends == (start, end) else self._forces[ends].backwards()

    def __repr__(self) -> str:
        return f"Telaio risolto (nodi: {len(self.frame.nodes)}, aste: {len(self.frame.members)})"


def _named(start: str, end: str) -> str:
    return quoted(f"{start}-{end}")


def _real(name: str, value: Any) -> float:
    try:
        real = math.nan if isinstance(value, str | bytes | bool) else float(value)
    except (TypeError, ValueError, OverflowError):
        real = math.nan
    if not abs(real) <= _LARGEST:
        raise InputError(f"{name} = {quoted(value)}: serve un numero, al più 10⁴⁰ in modulo.")
    return real


def _stiffness(name: str, value: float | None) -> float | None:
    if value is not None and (value := _real(name, value)) < 1 / _LARGEST:
        raise InputError(f"{name} = {number(value)}: la rigidezza deve essere positiva (≥ 10⁻⁴⁰).")
    return value


def _number_freedoms(frame: Frame) -> tuple[dict[str, list[int]], list[list[int]]]:
    """The places in u of x, y and rotation: for each node, and for both ends of each member."""
    of_node = {name: [3 * i, 3 * i + 1, 3 * i + 2] for i, name in enumerate(frame.nodes)}
    of_end, seen, spare = [], set(), 3 * len(of_node)
    for ends in frame.members:
        for node in ends:
            x, y, rotation = of_node[node]
            if node in frame.hinges and node in seen:
                rotation, spare = spare, spare + 1
            seen.add(node)
            of_end.append([x, y, rotation])
    return of_node, [a + b for a, b in zip(of_end[::2], of_end[1::2], strict=True)]


def _refuse_mechanism(B: np.ndarray, free: list[int], of_node: dict[str, list[int]]) -> None:
    """A mechanism is a motion that the supports allow and that strains no member."""
    strains = (B / np.linalg.norm(B, axis=1, keepdims=True))[:, free]
    rank = int((np.linalg.svd(strains, compute_uv=False) > _NEGLIGIBLE).sum())
    if rank < len(free):
        motion = np.zeros(B.shape[1])
        motion[free] = np.linalg.norm(np.linalg.svd(strains)[2][rank:], axis=0)
        node = max(of_node, key=lambda name: round(math.hypot(*motion[of_node[name][:2]]), 9))
        raise InputError(
            f"È una struttura labile: il nodo {quoted(node)} può spostarsi senza che le aste si "
            "deformino. Serve un vincolo in più o disposto meglio, oppure una cerniera in meno."
        )


def _solve(frame: Frame) -> SolvedFrame:
    """Work with the frame's size as the unit of length, so that the user's units do not matter."""
    size, members = frame.size, frame.members.values()
    of_node, of_member = _number_freedoms(frame)
    n_s, n_u = 3 * len(members), 1 + max(map(max, of_member))
    B, F, e, f = np.zeros((n_s, n_u)), np.zeros((n_s, n_s)), np.zeros(n_s), np.zeros(n_u)
    rigid = _RIGID * max(max(member.EA or 0, (member.EI or 1) / size**2) for member in members)

    for node, (F_x, F_y, M) in frame.loads.items():
        f[of_node[node]] = F_x, F_y, M / size
    spans = []
    for i, ((start, end), member) in enumerate(frame.members.items()):
        dx, dy = np.subtract(frame.nodes[end], frame.nodes[start]) / size
        L = math.hypot(dx, dy)
        cos, sin = dx / L, dy / L
        EA, EI = member.EA or rigid, (member.EI or 1) / size**2
        Q_x, Q_y = member.q_x * L * size, member.q_y * L * size
        along, across = Q_x * cos + Q_y * sin, Q_x * sin - Q_y * cos
        rows, chord = slice(3 * i, 3 * i + 3), np.array([sin, -cos, 0, -sin, cos, 0]) / L
        B[rows, of_member[i]] = [
            [-cos, -sin, 0, cos, sin, 0],  # the elongation
            chord - [0, 0, 1, 0, 0, 0],  # the rotation of each end, against the chord
            [0, 0, 0, 0, 0, 1] - chord,
        ]
        F[rows, rows] = L / (6 * EI) * np.array([[6 * EI / EA, 0, 0], [0, 2, 1], [0, 1, 2]])
        e[rows] = across * L**2 / (24 * EI) * np.array([0, 1, 1])
        f[of_member[i]] += np.array([Q_x, Q_y, 0, Q_x, Q_y, 0]) / 2
        spans.append((L, along, across))

    held = {
        of_node[node][axis]
        for node, kind in frame.supports.items()
        for axis in RESTRAINTS[kind]
        if axis < 2 or node not in frame.hinges
    }
    free = [i for i in range(n_u) if i not in held]
    _refuse_mechanism(B, free, of_node)

    softest = F.max()
    system = np.block([[-F / softest, B[:, free]], [B[:, free].T, np.zeros((len(free),) * 2)]])
    unknowns = np.linalg.solve(system, np.concatenate([e / softest, f[free]]))
    s, u = unknowns[:n_s], np.zeros(n_u)
    u[free] = unknowns[n_s:] * softest
    r = B.T @ s - f
    r[free] = 0

    noise = _NEGLIGIBLE * abs(f).max()

    def clean(value: float, scale: float = 1) -> float:
        return float(value * scale) if abs(value) > noise else 0.0

    forces = {}
    for ends, (L, along, across), (N, M_1, M_2) in zip(
        frame.members, spans, s.reshape(-1, 3), strict=True
    ):
        V = (M_2 - M_1) / L
        forces[ends] = InternalForces(
            Diagram(L * size, clean(N + along / 2), clean(N - along / 2)),
            Diagram(L * size, clean(V + across / 2), clean(V - across / 2)),
            Diagram(L * size, clean(M_1, size), clean(M_2, size), clean(across * L / 8, size)),
        )
    reactions, displacements = {}, {}
    for node, (x, y, rotation) in of_node.items():
        reactions[node] = clean(r[x]), clean(r[y]), clean(r[rotation], size)
        displacements[node] = float(u[x] * size), float(u[y] * size), float(u[rotation])
    return SolvedFrame(frame, reactions, displacements, forces)
