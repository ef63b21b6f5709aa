/**
 * Every server action, by the permission that it needs. Of two, either will do. An action that is missing here fails
 * the test of the surface, and so does one that answers without its permission.
 */
export const ACTIONS = {
  public: "enterCode signIn signOut",
  read: `addComment listComments readApproval readDelivery readEmbargo resolveThread
    checkActionForm previewBulk listAssets listBranches listChildren listChoices listLanguages
    listMatching listPlans listUsers readDraft readListed readSource readStages renderCanvas reportPresence runAction runBulk
    searchEntries searchPages`,
  create: "addAsset addRedirect copy createPage listUnpublishedSources restore restoreMany translate",
  edit: "fileAway listShares markTranslated move renamePage restoreRevision revokeShare saveFolder shareDraft",
  "edit create":
    "keepLosingVersions listReviewers requestReview saveDraft startImport stopImport withdrawReview",
  approve: "decideReview",
  delete: "delete listBlockers purge removeFolder",
  publish: `addToPlan aimPlan cancelRelease namePlan promote publish publishMove publishPlan
    removeFromPlan removePlan rollBack scheduleEntry
    schedulePlan unpublish unschedulePlan`,
  administer: `askOfInstance createToken dismissClash removeWebhook renewWebhookSecret resendDelivery retryClash revokeToken
    saveWebhook`,
  "manage-submissions": "deleteSubmissions retryFormActions startHeldActions",
  "manage-access": "readAccess restrict setApprovalRule",
  "manage-jobs": "retryRun runJobNow",
  "manage-roles": "addRole removeRole saveRole",
  "manage-users": `deleteUser editUser forcePasswordChange inviteAgain inviteUser resetTwoFactor setDisabled
    setVerified signOutUser unlockUser`,
};
