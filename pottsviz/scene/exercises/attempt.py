"""How far a student has come with one exercise."""

from collections.abc import Sequence

from pottsviz.scene.exercises.exercise import Exercise, NodeSet, U, written
from pottsviz.scene.exercises.line_breaks import unbroken
from pottsviz.scene.exercises.marking import Verdict, mark
from pottsviz.scene.exercises.questions import Question, questions_of, set_name
from pottsviz.scene.exercises.takeaway import takeaway_of

_SHRINKING, _BUILDING = 1, 2  # the questions whose answers are H and the network


class Attempt:
    """A student's progress through the questions of one exercise.

    A question opens only when the one before it is done, as its pictures would give away the
    earlier answer.
    """

    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self.questions = questions_of(exercise)
        self.results: list[str] = []  # one for each question that is done
        self.remark = ""  # on the last of those
        self.merged: NodeSet = (U,)  # the best W, once it has been found or shown
        self._missed: set[int] = set()  # the questions that were answered wrongly, or shown

    @property
    def question(self) -> Question | None:
        """The open question, if any is left."""
        done = len(self.results)
        return self.questions[done] if done < len(self.questions) else None

    @property
    def has_shrunk(self) -> bool:
        return len(self.results) > _SHRINKING

    @property
    def has_network(self) -> bool:
        return len(self.results) > _BUILDING

    @property
    def conclusion(self) -> str:
        asked = len(self.questions)
        score = f"You had {asked - len(self._missed)} of {asked} right at the first try."
        return f"{score} {takeaway_of(self.exercise)}"

    def answer(self, texts: Sequence[str], nodes: NodeSet) -> Verdict:
        assert self.question
        verdict = mark(self.question, texts, nodes)
        if verdict.reply is None:
            self._go_on(nodes, shown=False)
        elif verdict.mistaken:
            self._missed.add(len(self.results))
        return verdict

    def show_answer(self, nodes: NodeSet) -> None:
        """Give up on the open question. Of two best sets, keep the one that the student has chosen."""
        self._missed.add(len(self.results))
        best = self.exercise.shrunk.minimisers
        self._go_on(nodes if nodes in best else best[0], shown=True)

    def _go_on(self, nodes: NodeSet, shown: bool) -> None:
        question = self.question
        assert question
        if question.right_sets:
            self.merged = nodes
        chosen = [f"W = {set_name(nodes)}"] if question.right_sets else []
        blanks = question.right_sets.get(nodes, question.blanks)
        filled = [blank for blank in blanks if blank.answer or not blank.may_be_empty]
        answers = [*chosen, *(f"{blank.label} = {written(blank.answer)}" for blank in filled)]
        self.results.append(";  ".join(map(unbroken, answers)))
        self.remark = f"Question {len(self.results)} is right."
        if shown:
            workings = [*chosen, *(blank.solution for blank in filled)]
            self.remark = "\n".join([f"The answer to question {len(self.results)}:", *workings])
