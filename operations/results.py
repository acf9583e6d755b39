"""From an event to all its answers. Pages, commands and documents start here."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from operations import layout, leftovers, site_plan
from operations.event import Event, PlanRules
from operations.plan import ForecastAction, StructurePlan, Trigger, plan_for
from operations.verdict import Verdict, swing_text, verdict_on
from structures.analysis import Setting
from structures.assessment import Assessment
from units import SPEED


@dataclass(frozen=True)
class StructureResult:
    assessment: Assessment
    plan: StructurePlan
    anemometer_factor: float

    @property
    def name(self) -> str:
        return self.assessment.structure.name

    @cached_property
    def verdict(self) -> Verdict:
        return verdict_on(self.assessment, self.plan, self.anemometer_factor)

    @property
    def assumptions(self) -> list[str]:
        assessment = self.assessment
        sections = dict.fromkeys(member.section for member in assessment.states[0].rig.trusses)
        trusses = dict.fromkeys(f"{section.name}: {section.basis}" for section in sections)
        return [*assessment.structure.assumptions(assessment.display), *swing_text(assessment), *trusses]


@lru_cache(maxsize=256)
def _result(assessment: Assessment, rules: PlanRules, anemometer_factor: float) -> StructureResult:
    return StructureResult(assessment, plan_for(assessment, rules, anemometer_factor), anemometer_factor)


def assessment_of(event: Event, index: int) -> Assessment:
    setting, needs = Setting.of(event.site, event.factors), (event.site.required_speed, event.plan.least_gust)
    return Assessment(event.structure[index].unplaced(), event.stock, setting, *needs, event.display)


def structure_result(event: Event, index: int) -> StructureResult:
    """Cached on what it depends on, so an edit to one structure recomputes that one."""
    return _result(assessment_of(event, index), event.plan, event.site.anemometer_factor)


@dataclass(frozen=True)
class Results:
    event: Event
    structures: tuple[StructureResult, ...]

    @property
    def passes(self) -> bool:
        return all(result.assessment.passes for result in self.structures)

    @cached_property
    def triggers(self) -> list[Trigger]:
        """The site's one plan."""
        return site_plan.merge([result.plan for result in self.structures], self.event.display.size(SPEED))

    @property
    def forecast_actions(self) -> list[ForecastAction]:
        standby = min((trigger.at for trigger in self.triggers if trigger.level == "standby"), default=0.0)
        actions = [action for result in self.structures for action in result.plan.forecast_actions]
        return sorted((replace(each, calm=min(each.calm, standby)) for each in actions), key=lambda each: each.at)

    @property
    def show_stops_at(self) -> float:
        return min(trigger.at for trigger in self.triggers if trigger.level in ("evacuate", "keep clear"))

    @property
    def cautions(self) -> list[str]:
        """Those about the site as a whole."""
        return [*leftovers.cautions(self.event), *self.event.site.cautions(), *layout.cautions(self.event)]

    @property
    def overrides(self) -> list[str]:
        """Every departure from a default that bears on a limit, a trigger or the verdict."""
        event, display = self.event, self.event.display
        lines = list(event.factors.overrides(display))
        if event.site.load_factor is not None or not event.site.duration_reduction:
            lines.append(f"{event.site.reduction()[1]}.")
        if event.site.in_hurricane_season and event.site.reduce_in_hurricane_season:
            lines.append("The reduction for a short stay is taken on a hurricane coast in season.")
        rules, usual = event.plan, PlanRules()
        shown = {
            "margin": "{:.0%}".format,
            "standby_share": "{:.0%} of the first limit".format,
            "least_gust": lambda gust: display.show(gust, SPEED),
            "fall_zone": "{:g} times the height".format,
            "action_time": display.duration,
        }
        for key, show in shown.items():
            if (value := show(getattr(rules, key))) != (default := show(getattr(usual, key))):
                lines.append(f"{PlanRules.model_fields[key].title}: {value}, in place of {default}.")
        return lines


def results_of(event: Event) -> Results:
    return Results(event, tuple(structure_result(event, index) for index in range(len(event.structure))))
