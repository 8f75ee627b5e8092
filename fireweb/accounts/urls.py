from django.contrib.auth.views import LogoutView
from django.urls import path

from .views import account, joining, login, members, organisation, passwords

urlpatterns = [
    path("login/", login.Login.as_view(), name="login"),
    path("login/code/", login.code, name="login-code"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", passwords.ChangePassword.as_view(), name="password-change"),
    path("password/forgotten/", passwords.forgotten, name="password-forgotten"),
    path("password/<uidb64>/<token>/", passwords.SetPassword.as_view(), name="password-set"),
    path("setup/<token>/", joining.setup, name="setup"),
    path("join/<token>/", joining.accept, name="invitation-accept"),
    path("account/", account.account, name="account"),
    path("account/two-factor/on/", account.switch_on, name="two-factor-on"),
    path("account/two-factor/off/", account.switch_off, name="two-factor-off"),
    path("account/recovery-codes/", account.recovery_codes, name="recovery-codes"),
    path("organisation/", organisation.overview, name="organisation"),
    path("organisation/house-style/", organisation.edit_house_style, name="house-style"),
    path("invitations/new/", joining.invite, name="invitation-new"),
    path("invitations/<uuid:pk>/withdraw/", joining.withdraw, name="invitation-withdraw"),
    path("members/<uuid:pk>/", members.detail, name="member"),
    path("members/<uuid:pk>/deactivate/", members.deactivate, name="member-deactivate"),
    path("members/<uuid:pk>/reactivate/", members.reactivate, name="member-reactivate"),
    path("members/<uuid:pk>/password-link/", members.password_link, name="member-password-link"),
    path("members/<uuid:pk>/two-factor/off/", members.switch_off_two_factor, name="member-two-factor-off"),
]
