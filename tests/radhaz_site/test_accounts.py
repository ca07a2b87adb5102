import re

import pytest
from auditlog.models import LogEntry
from django.test import Client
from django.urls import reverse

from radhaz_site.accounts.links import first_administrator_path
from radhaz_site.accounts.models import Token, User
from tests.firm import PASSWORD, errors

NEW = "another long password"


def logs_in(username, password):
    return Client().post("/login/", {"username": username, "password": password}).status_code == 302


def choose_password(link):
    client = Client()
    page = client.get(link, follow=True)
    if not page.context["validlink"]:
        return False
    client.post(page.request["PATH_INFO"], {"new_password1": NEW, "new_password2": NEW})
    return True


def link_in(text):
    return re.search(r"http://\S+/password/choose/\S+/", text)[0]


def test_the_first_link_makes_one_administrator(db, client):
    link, typed = first_administrator_path(), {"password1": PASSWORD, "password2": PASSWORD}
    assert client.get("/setup/guess/").status_code == 404
    assert client.post(link, typed | {"username": "first"}).url == "/"
    assert Client().post(link, typed | {"username": "second"}).status_code == 404
    assert [(u.username, u.role, u.is_staff) for u in User.objects.all()] == [
        ("first", "administrator", True)
    ]


def test_an_invitation_is_a_link_that_works_once(administrator):
    person = {"username": "newcomer", "role": "viewer", "is_active": "on"}
    link = administrator.post(reverse("user_invite"), person).context["link"]
    assert not logs_in("newcomer", "")
    assert choose_password(link)
    assert logs_in("newcomer", NEW)
    assert not choose_password(link)


def test_an_invitation_is_mailed_where_mail_is_set_up(administrator, settings, mailoutbox):
    settings.MAIL_CONFIGURED = True
    person = {
        "username": "newcomer",
        "email": "new@example.com",
        "role": "viewer",
        "is_active": "on",
    }
    administrator.post(reverse("user_invite"), person)
    assert mailoutbox[0].to == ["new@example.com"]
    assert choose_password(link_in(mailoutbox[0].body))


def test_a_reset_is_mailed_at_most_once_in_a_while(viewer, client, settings, mailoutbox):
    assert b"Ask an administrator" in client.get(reverse("password_reset")).content
    settings.MAIL_CONFIGURED = True
    for _ in range(3):
        client.post(reverse("password_reset"), {"email": "viewer@example.com"})
    assert len(mailoutbox) == 1
    assert choose_password(link_in(mailoutbox[0].body))
    assert logs_in("viewer", NEW)


def test_changing_a_password_is_audited_without_its_hash(viewer):
    typed = {"old_password": PASSWORD, "new_password1": NEW, "new_password2": NEW}
    viewer.post(reverse("password_change"), typed)
    assert logs_in("viewer", NEW)
    assert LogEntry.objects.latest("pk").changes == {"password": ["(hidden)", "(hidden)"]}


def test_five_failed_logins_lock_that_user_out_until_a_link_is_made(viewer, administrator):
    for _ in range(5):
        assert not logs_in("viewer", "wrong")
    assert Client().post("/login/", {"username": "viewer", "password": PASSWORD}).status_code == 429
    assert logs_in("administrator", PASSWORD)
    administrator.post(reverse("user_password_link", args=[viewer.user.pk]))
    assert logs_in("viewer", PASSWORD)


def test_a_new_role_takes_effect_at_once(viewer, administrator):
    change = {"username": "viewer", "role": "consultant", "is_active": "on"}
    administrator.post(reverse("user_edit", args=[viewer.user.pk]), change)
    assert viewer.get(reverse("study_new")).status_code == 200


def test_deactivating_ends_sessions_and_tokens(viewer, administrator):
    headers = {"Authorization": f"Bearer {Token.issue(viewer.user, 'script')}"}
    administrator.post(
        reverse("user_edit", args=[viewer.user.pk]), {"username": "viewer", "role": "viewer"}
    )
    assert viewer.get("/").url.startswith("/login/")
    assert Client().get("/api/v1/operators", headers=headers).status_code == 401


@pytest.mark.parametrize(
    "change", [{"role": "viewer", "is_active": "on"}, {"role": "administrator"}]
)
def test_the_last_administrator_stays(administrator, change):
    url = reverse("user_edit", args=[administrator.user.pk])
    assert (
        "only active administrator"
        in errors(administrator.post(url, change | {"username": "a"}))[0]
    )


def test_a_user_cannot_raise_their_own_role(viewer):
    viewer.post(reverse("account"), {"name": "Sample Viewer", "role": "administrator"})
    assert User.objects.values_list("name", "role").get() == ("Sample Viewer", "viewer")


def test_a_token_is_stored_hashed_and_can_be_revoked(viewer, consultant):
    key = viewer.post(reverse("account"), {"new_token": "", "token-name": "script"}).context["key"]
    script, token = Client(headers={"Authorization": f"Bearer {key}"}), Token.objects.get()
    assert key not in str(vars(token))
    assert consultant.post(reverse("token_revoke", args=[token.pk])).status_code == 404
    assert script.get("/api/v1/operators").status_code == 200
    viewer.post(reverse("token_revoke", args=[token.pk]))
    assert script.get("/api/v1/operators").status_code == 401


def test_a_background_request_is_refused_once_logged_out(db, client):
    response = client.post(reverse("study_new_live"), headers={"HX-Request": "true"})
    assert response.status_code == 401


def test_a_new_link_withdraws_the_one_before(administrator, viewer):
    url = reverse("user_password_link", args=[viewer.user.pk])
    links = [administrator.post(url).context["link"] for _ in range(2)]
    assert [choose_password(link) for link in links] == [False, True]
