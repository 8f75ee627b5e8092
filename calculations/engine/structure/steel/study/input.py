"""The member, and the fires to put it through."""

from collections.abc import Iterator
from typing import Literal

from ....fields import Problem, field
from ....fire.chain import ChainInput
from ....fire.load.input import FireLoadInput
from ....i18n import N_, _
from ....study.assumptions import MAX_SEED
from ....study.input import AstInput
from ..input import SteelInput

MAX_ITERATIONS = 200_000
_OWN = {"fires": ("fire_load",)}


class SteelStudyInput(ChainInput):
    member: SteelInput | None = field(None, label=N_("Steel member"), links_to="steel")
    fires: Literal["fire_load", "study"] = field(
        "fire_load",
        label=N_("Fires to draw"),
        choices={
            "fire_load": N_("the member's own fire, with the fire load drawn"),
            "study": N_("those of an AST study"),
        },
    )
    study: AstInput | None = field(None, label=N_("AST study"), links_to="ast", when={"fires": ("study",)})
    iterations: int = field(
        2000, label=N_("Iterations"), ge=10, le=MAX_ITERATIONS, usual=(1000, MAX_ITERATIONS), when=_OWN
    )
    seed: int = field(
        1,
        label=N_("Seed"),
        help=N_("The same input and seed always give the same result."),
        ge=0,
        le=MAX_SEED,
        when=_OWN,
    )
    acceptable_failure_pct: float | None = field(
        None,
        label=N_("Acceptable chance of failure"),
        unit="%",
        gt=0,
        le=99,
        help=N_("Given a fire. Empty: p_t / p_fi of the fire load scenario, or no judgement for an AST study."),
    )

    @property
    def steel(self) -> SteelInput:
        assert self.member is not None  # `problems` refuses an input without one
        return self.member

    @property
    def ast(self) -> AstInput | None:
        return self.study if self.fires == "study" else None

    @property
    def fire_load(self) -> FireLoadInput | None:
        return self.steel.fire_load if self.fires == "fire_load" else None

    @property
    def count(self) -> int:
        return self.ast.iterations if self.ast else self.iterations

    @property
    def limit_pct(self) -> float | None:
        """Fysisch brandmodel, eq. 3.4. A quotient of 1 or more sets no limit."""
        if self.acceptable_failure_pct is None and self.fire_load and self.fire_load.beta is not None:
            return 100 * self.fire_load.target_chance / self.fire_load.fire_chance
        return self.acceptable_failure_pct

    def problems(self) -> Iterator[Problem]:
        yield from self.required("member", "study")
        if self.member and self.fires == "fire_load" and not self.member.fire_load:
            text = _(
                "To draw the fire load, the member needs a parametric fire or a zone model fire that is "
                "linked to a fire load scenario."
            )
            yield Problem(("member",), text)
