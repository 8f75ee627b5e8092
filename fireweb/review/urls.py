from django.urls import path

from .views import advisor, entry, reading, responding

urlpatterns = [
    path("revisions/<uuid:pk>/share/", advisor.share, name="revision-share"),
    path("revisions/<uuid:pk>/share/<uuid:reviewer>/", advisor.share_again, name="revision-share-again"),
    path("revisions/<uuid:pk>/reactienota/", advisor.nota, name="revision-nota"),
    path("links/<uuid:pk>/revoke/", advisor.revoke, name="link-revoke"),
    path("projects/<uuid:pk>/comments/", advisor.comments, name="comments"),
    path("comments/<uuid:pk>/answer/", advisor.answer, name="comment-answer"),
    # The reviewer's. `pk` is the link's id.
    path("review/", entry.enter, name="review-open"),
    path("review/<uuid:pk>/", reading.summary, name="review"),
    path("review/<uuid:pk>/report/", reading.report, name="review-report"),
    path("review/<uuid:pk>/inputs/", reading.inputs, name="review-inputs"),
    path("review/<uuid:pk>/files/<slug:key>/", reading.download, name="review-download"),
    path("review/<uuid:pk>/recompute/", reading.recompute, name="review-recompute"),
    path("review/<uuid:pk>/recompute/progress/", reading.progress, name="review-progress"),
    path("review/<uuid:pk>/comments/", responding.comments, name="review-comments"),
    path("review/<uuid:pk>/comments/<int:number>/", responding.reply, name="review-reply"),
    path("review/<uuid:pk>/verdict/", responding.verdict, name="review-verdict"),
    path("review/<uuid:pk>/reactienota/", responding.nota, name="review-nota"),
]
