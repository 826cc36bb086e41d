"""Joining a class, and who may then ask for what."""

from starlette.requests import Request
from starlette.responses import Response

from workbench.lab import pages, web
from workbench.lab.access import Door, same_code
from workbench.lab.classroom import for_students, for_teachers, roster
from workbench.lab.classroom.room import Room
from workbench.lab.classroom.roster import Student
from workbench.support.errors import WorkbenchError, error
from workbench.support.translation import tr


class Gate:
    """The class code leads only to the page for joining. Students and the teacher then hold long tokens instead."""

    def __init__(self, room: Room, door: Door) -> None:
        self.room, self._door = room, door

    def home(self, request: Request) -> str | None:
        """The lab or the page for joining; None without the class code."""
        room = self.room
        if student := room.student(request):
            own = {"id": room.id, "student": student.id, "name": student.name, "code": student.code}
            return pages.home(room.offer, {**own, "title": room.title})
        return pages.class_page("join", {"title": room.title}) if self._door.admits(request) else None

    async def teacher_page(self, request: Request) -> Response:
        room, typed = self.room, request.query_params.get("code", "")
        try:
            if typed and room.teacher_guesses.judge(request, typed, same_code(typed, room.teacher_code)):
                return room.seat_teacher(web.redirect("/teacher"))  # the code must not stay in a projected address bar
        except WorkbenchError as failure:
            return web.page(pages.closed_door(tr("Teacher's code"), "/teacher", failure.problems[0].sentence), 429)
        if room.is_teacher(request):
            return web.page(pages.class_page("teacher", {"title": room.title, "start": pages.start_of(room.offer)}))
        advice = tr("It is in the window where the lab was started.")
        advice = f"{tr('That is not the code.')} {advice}" if typed else advice
        return web.page(pages.closed_door(tr("Teacher's code"), "/teacher", advice), 403)

    async def answer(self, request: Request, task: str) -> Response | None:
        """None for a task of the plain lab that this browser may ask for."""
        room = self.room
        if task in ("join", "come_back"):
            return await self._sign_in(request, task)
        if task.startswith("teacher/"):
            return await self._for_teacher(request, task.removeprefix("teacher/"))
        if task not in for_students.ACTIONS and task != "leave" and room.is_teacher(request):
            return None
        student = room.student(request)
        # A tab left open by the last student at this computer must not write into the work of the next.
        if student is None or request.query_params.get("as", str(student.id)) != str(student.id):
            raise error("class-signed-out")
        if task == "leave":
            room.present.pop(student.id, None)
            return room.seat(web.result({}), None)
        if action := for_students.ACTIONS.get(task):
            return web.result(await action(room, student, await web.fields(request, room.offer)))
        return None

    async def _for_teacher(self, request: Request, task: str) -> Response:
        if not self.room.is_teacher(request):
            raise error("class-not-teacher")
        if task == "leave":
            return self.room.seat_teacher(web.result({}), leaving=True)
        if task not in for_teachers.ACTIONS:
            raise error("lab-bad-request")
        return web.result(await for_teachers.ACTIONS[task](self.room, await web.fields(request, self.room.offer)))

    async def _sign_in(self, request: Request, task: str) -> Response:
        room = self.room
        if not self._door.admits(request):
            raise error("lab-no-access")
        fields = await web.fields(request, room.offer)
        student: Student | None
        if task == "join":
            student = await room.stored(roster.join, fields.text("name"))
            await room.reread_roster()
        else:
            student = await room.stored(roster.with_code, fields.text("code"))
            room.personal_guesses.judge(request, fields.text("code"), student is not None)
        if student is None:
            raise error("class-wrong-code")
        return room.seat(web.result({"name": student.name, "code": student.code}), student)
