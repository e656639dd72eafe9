import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import TIES, graph_of, small_graphs

import pottsviz as pv
from pottsviz.solver.textbook import Kind, Preflow, push_relabel


def check_invariants(state):
    for node, row in enumerate(state.residual):
        assert all(spare >= 0 for spare in row.values())
        assert state.excess[node] == -sum(state.flow(node, head) for head in row)
        assert node == state.source or state.excess[node] >= 0
        assert all(state.label[node] <= state.label[head] + 1 for head in state.exits(node))


def check_run(graph, ties, each_operation=True):
    solution = pv.solve(graph, ties, order="random")
    for step in map(solution.step, range(1, graph.n_sites + 1)):
        state = Preflow(step._arrays.network)
        for operation in push_relabel(step._arrays.network):
            if operation.kind == Kind.PUSH:
                assert operation.amount > 0
                assert state.label[operation.node] == state.label[operation.target] + 1
            state.apply(operation)
            # Labels are valid only once the arcs out of s are full.
            if each_operation and operation.kind not in (Kind.START, Kind.SATURATE):
                check_invariants(state)
        check_invariants(state)
        assert not any(state.excess[: state.source])
        assert state.excess[state.sink] == step.cut == step.b + step.K + 1
        assert state.source_side(ties).tolist() == step._arrays.merging.tolist()


@settings(max_examples=150)
@given(small_graphs(), st.sampled_from(TIES))
def test_agrees_with_the_engine_on_any_graph(graph, ties):
    check_run(graph_of(*graph), ties)


@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize(("w1", "w2"), [("1/6", "5/6"), ("1/3", "2/3"), ("1/2", "1/2")])
def test_agrees_with_the_engine_on_a_lattice(w1, w2, ties):
    check_run(
        pv.lattice("square", 8, w1=w1, w2=w2, seed=4, periodic=True), ties, each_operation=False
    )
