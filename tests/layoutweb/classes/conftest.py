import pytest

from tests.layoutweb import school


@pytest.fixture
def teacher(db):
    return school.person("teacher", teaches=True)


@pytest.fixture
def course(teacher):
    return school.new_course(teacher)


@pytest.fixture
def ana(course):
    return school.student_of(course, "ana", "Ana Díaz")
