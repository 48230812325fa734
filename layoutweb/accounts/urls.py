from django.contrib.auth.views import LogoutView
from django.urls import path

from layoutweb.accounts import views

app_name = "accounts"
urlpatterns = [
    path("account/", views.Account.as_view(), name="account"),
    path("account/sign-in/", views.SignIn.as_view(), name="sign_in"),
    path("account/sign-up/", views.SignUp.as_view(), name="sign_up"),
    path("account/sign-out/", LogoutView.as_view(next_page="home"), name="sign_out"),
    path("account/password/", views.ChangePassword.as_view(), name="password"),
    path("account/reset/<uidb64>/<token>/", views.ResetPassword.as_view(), name="reset"),
    path("invitations/", views.invite, name="invite"),
    path("invitations/<uuid:pk>/", views.invitation, name="invitation"),
    path("invitations/<uuid:pk>/withdraw/", views.withdraw, name="withdraw"),
]
