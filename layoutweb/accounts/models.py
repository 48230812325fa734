"""Accounts are Django's own users. `first_name` holds the whole name, as the person writes it."""

import uuid
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import models
from django.urls import reverse
from django.utils import timezone

INVITATION_LIFE = timedelta(days=7)


def name_of(user: User) -> str:
    return user.get_full_name() or user.username


class Instructor(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="instructor")
    invited_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")

    def __str__(self) -> str:
        return name_of(self.user)


class Invitation(models.Model):
    """Whoever follows its link first becomes an instructor."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    sender = models.ForeignKey(Instructor, models.CASCADE, related_name="invitations")
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["created"]

    def __str__(self) -> str:
        return f"{self.sender}, {self.created:%Y-%m-%d}"

    def get_absolute_url(self) -> str:
        return reverse("accounts:invitation", args=[self.pk])

    @classmethod
    def valid(cls) -> models.QuerySet["Invitation"]:
        return cls.objects.filter(created__gt=timezone.now() - INVITATION_LIFE)
