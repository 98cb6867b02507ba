"""All the problems of a course in one document, with a table of contents."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.calc import Solution, _
from reportgen.classroom.course import Course
from reportgen.classroom.handout import handout_blocks
from reportgen.problem import Problem
from reportgen.render.document import Block, Contents, Document, Heading
from reportgen.render.solution import solution_blocks
from reportgen.render.statement import Masthead, givens_of
from reportgen.render.wording import Wording


def booklet_document(
    course: Course, chapters: Sequence[tuple[Problem, Solution, Wording]], with_solutions: bool
) -> Document:
    body: list[Block] = []
    for count, (problem, solution, own) in enumerate(chapters, 1):
        say, prefix = replace(own, quotable=givens_of(solution)), f"problem-{count}-"
        body.append(Heading(say.text(problem.title), f"{prefix}title", str(count), level=0))
        if with_solutions:
            body += solution_blocks(problem, solution, say, prefix)
        else:
            body += handout_blocks(problem, solution, [say], prefix=prefix)
    say, kind = chapters[0][2], _("Worked solutions") if with_solutions else _("Assignments")
    title = Masthead(course.institution, course.logo).title(
        course.title or _("Problems"), kind, say, whole_page=True
    )
    entries = [b for b in body if isinstance(b, Heading) and (b.number or not b.level)]
    blocks = [title, Contents(say.text(_("Contents")), entries), *body]
    return Document(say.language.code, title.text, say.text(kind), blocks)
