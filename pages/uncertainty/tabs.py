"""The explorer's main chart, and its tabs. Each tab is worked out only while it is open."""

import streamlit as st

from pages.uncertainty.explorer import Explorer
from smoking_model.analysis.decision.frontier import ON_FRONTIER
from smoking_model.charts import decision as charts
from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.core import words
from smoking_model.tools.psa import MODEL, wording
from smoking_model.ui import controls, show, uploads

MOST_BARS = 8


class Tabs:
    def __init__(self, page: Explorer) -> None:
        self.page, self.tables, self.decision = page, page.tables, page.decision
        self.psa, self.column = self.decision.psa, self.decision.column
        self.currency, self.outcome = self.decision.evidence.currency, self.decision.evidence.outcome
        self.each = self.decision.evidence.each
        self.names = wording.featured(self.decision)
        self.comparator = f"“{self.psa.label(self.decision.comparator)}”"
        self.paying = Axis(f"Willingness to pay per {self.outcome}", self.currency)
        self.labels = {**self.psa.labels, self.column("icer"): f"Cost per extra {self.outcome} (ICER)"}

    def _by_threshold(self, table: str, column: str, title: str, axis: str, alt: str, source: str) -> None:
        series = "strategy" if table == "curves" else None
        figure = lines(
            self.tables[table], self.column("threshold"), self.column(column), self.paying, Axis(axis, self.currency),
            series=series, names=self.names, mark_x=self.decision.threshold,
        )  # fmt: skip
        self.page.chart(figure, table, title, alt=alt, labels=self.labels, key=column, source=source)

    def best_option(self) -> None:
        curves, best, title = self.tables["curves"], self.tables["evpi"], wording.switch(self.decision)
        some = " Only the leading options are drawn." * (len(self.names) < len(self.psa.strategies))
        self.page.chart(
            charts.acceptability(
                curves, best, self.column("threshold"), self.paying, self.names, self.decision.threshold
            ),
            "curves",
            title,
            alt=f"Each option's chance of being best, by willingness to pay. {title}.",
            labels=self.labels,
            source=f"{wording.CEAC} {wording.CEAF}{some}",
        )

    def options(self) -> None:
        self.page.table(
            "comparison",
            f"Each option against {self.comparator}",
            f"Averages of the draws for each {self.each}, with 95% ranges. A model's own page can differ a little.",
            shown=wording.comparison(self.decision, self.tables["comparison"]),
        )
        for _ in show.fold(MODEL.name, "What is simulated, and what is assumed"):
            show.text(self.psa.basis)

    def plane(self) -> None:
        points = charts.plane_points(self.psa, self.decision.comparator, self.names)
        frontier = self.decision.evidence.frontier
        efficient = frontier["strategy"][frontier["status"] == ON_FRONTIER].tolist()
        axes = Axis(f"Extra {self.outcome}s a {self.each}"), Axis(f"Extra cost a {self.each}", self.currency)
        show.chart(
            charts.plane(self.psa, points, self.decision.comparator, efficient, self.names, axes),
            self.decision.with_currency(points),
            f"Extra cost and effect, against {self.comparator}",
            self.tables.basis("frontier"),
            caption="Lower and further right is better. Large points are averages, small ones a sample of the draws, "
            "and each ring holds about 95% of them. The frontier joins the options that could be best.",
            alt=f"Extra cost and effect. On the frontier: {words.series([*map(self.psa.label, efficient[:8])])}.",
            labels=self.labels,
            key="plane",
            url=self.page.data_url("draws"),
        )
        for _ in show.fold(MODEL.name, "The frontier, in figures"):
            self.page.table(
                "frontier",
                f"What each extra {self.outcome} costs",
                "An option is dominated if another costs no more and does at least as much, and extendedly dominated "
                "if a mix of two others does. The rest are each compared with the one before.",
                labels=self.labels,
            )

    def net_benefit(self) -> None:
        self._by_threshold(
            "curves", "expected_loss", "What choosing each option loses, on average", f"Expected loss a {self.each}",
            "Expected loss of each option by willingness to pay. The lowest line is the best choice.",
            "Against always choosing rightly. The lowest line is the best option.",
        )  # fmt: skip
        self._by_threshold(
            "curves", "net_benefit", "Net benefit: the effect's value, less the cost", f"Net benefit a {self.each}",
            "Mean net benefit of each option by willingness to pay. The highest line is the best choice.",
            "The highest line is the best option.",
        )  # fmt: skip

    def research(self) -> None:
        asked = ("population_size", "research_years", "research_discount_rate")
        for column, name in zip(st.columns(3), asked, strict=True):
            with column:
                controls.control(MODEL, name, placeholder=f"{self.decision.each_year:,.0f} (assumed)")
        self._by_threshold(
            "evpi", "evpi", wording.research(self.decision), f"Value for each {self.each}",
            "The expected value of perfect information by willingness to pay. It peaks where the best choice changes.",
            f"{wording.EVPI} It peaks where the best option changes.",
        )  # fmt: skip
        if self.psa.parameters:
            choices = {name: self.psa.label(name) for name in self.psa.parameters}
            controls.control(MODEL, "research_group", choices=choices, placeholder="Choose two or more")
        with st.spinner("Fitting the regressions", show_time=True):
            table = self.tables["evppi"]
        named = table["name"].map(self.psa.label) + table["kind"].map({"group": " (together)", "parameter": ""})
        value = self.column("evppi")
        top = table.assign(name=named)[table[value] >= table[value][0] / 1000].head(MOST_BARS)
        leader = f"Most worth knowing: {named[0]}" if table[value][0] > 0 else "No input alone would change the choice"
        self.page.chart(
            bars(top, "name", value, Axis(f"Value for each {self.each}", self.currency)),
            "evppi",
            leader,
            alt=f"The value of learning each input exactly. {leader}.",
            labels=self.labels,
            source=wording.EVPPI,
        )

    def break_even(self) -> None:
        what_if = self.decision.what_if
        first, second = self.decision.varied()
        for column, name, own, other in zip(
            st.columns(2), ("vary", "vary_with"), (first, second), (second, first), strict=True
        ):
            with column:
                choices = {key: label for key, label in what_if.options.items() if key != other}
                controls.control(MODEL, name, choices=choices, unset=own)
        declared = [what_if.inputs.declared()[name] for name in (first, second)]
        now = getattr(what_if.inputs, first), getattr(what_if.inputs, second)
        with st.spinner("Rerunning the model", show_time=True):
            grid, found = self.tables["two_way"], self.tables["break_even"]
        axes = Axis(declared[0].label, declared[0].unit), Axis(declared[1].label, declared[1].unit)
        winners = [self.psa.label(name) for name in grid["best"].unique()]
        self.page.chart(
            charts.strategy_map(grid, self.names, axes, now),
            "two_way",
            "The best option as two inputs change",
            alt=f"A map of the best option over {axes[0].title} and {axes[1].title}. It shows {words.series(winners)}.",
            labels={**self.labels, **what_if.options},
            source="All other inputs stay as set, and nothing is drawn at random.",
        )
        title = f"{declared[0].label}, now {words.amount(now[0], declared[0].unit)}: what beats {self.comparator}?"
        self.page.table(
            "break_even",
            title,
            "Interpolated between runs of the model.",
            shown=wording.break_evens(self.decision, found),
        )

    def convergence(self) -> None:
        gain = Axis("Mean net benefit over the comparator", self.currency)
        figure = lines(
            self.tables["convergence"], "draws", self.column("extra_net_benefit"), Axis("Draws so far"), gain,
            series="strategy", names=self.names, limits=(self.column("lower"), self.column("upper")),
        )  # fmt: skip
        alt = "Mean net benefit as draws accumulate, with 95% bands. Flat lines with narrow bands mean enough draws."
        source = "Flat lines with narrow bands mean that there are enough draws."
        title = "The results settle as draws accumulate"
        self.page.chart(figure, "convergence", title, alt=alt, labels=self.labels, source=source)
        errors = [self.column("extra_net_benefit_error"), "best_error_probability", self.column("expected_loss_error")]
        headings = {"best_probability": "Chance of being best", **dict.fromkeys(errors, "Its standard error")}
        for _ in show.fold(MODEL.name, "Error that more draws would remove"):
            source = f"From {self.psa.draws:,} draws."
            self.page.table("monte_carlo_error", "Standard errors", source, labels=self.labels | headings)

    def draws(self) -> None:
        st.subheader("Download these draws", anchor=False)
        show.note(f"They load back below, and open in R or Excel. Costs are in {self.currency}.")
        with show.download_row():
            show.csv_button(lambda: self.tables["draws"], "Draws", "")
            show.data_address(self.page.data_url("draws"))
        st.subheader("Use your own", anchor=False)
        uploads.uploader("draws")
