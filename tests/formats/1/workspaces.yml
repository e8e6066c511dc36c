---
format_version: 1
policies:
  - name: general
    settings:
      allowDownloadOriginal: true
      allowDownloadProtected: true
      allowLockingDocuments: true
      allowMobileAndroid: true
      allowMobileIos: true
      blockNonProvisionedUsers: true
      deleteFromDisk: false
      enableCloudStorageWorkspaces: false
      enableComments: true
      enableRmsSealing: false
      licenseHoursValid: 72
      wopiDiscoveryUrl: ""
  - name: room
    settings:
      allowEditDescription: true
      allowNonControllableFileTypes: true
      allowPrintingToPdf: false
      disableCurtain: false
      disablePasscodeLock: false
      enableReadConfirmation: false
      fileUploadNotifyWorkspaceMembersDefault: false
      logAccessActionsToFiles: true
      protectImagesInWorkspaces: true
      readConfirmByDefault: false
      supportedTypes:
        - docx
        - pdf
        - pptx
        - xlsx
      useAutoComplete: true
  - name: send
    settings:
      allowNonControllableFileTypes: true
      allowPrintingToPdf: false
      disableCurtain: false
      disablePasscodeLock: false
      disableWdSentItems: false
      enableSimpleSharing: true
      protectImagesInExchangeDocuments: true
      simpleSharingDefault: false
      supportedTypes:
        - docx
        - pdf
        - pptx
        - xlsx
      useAutoComplete: true
watermarks:
  - position: middle
    color: gray
    font_size: 24
    transparency: 50
    lines:
      - type: text
        text: Confidential
      - type: viewer_email
tags:
  - name: Review by
    type: date
distribution_lists:
  - name: Directors
    description: The board
    members:
      - ada@example.org
      - bo@example.org
    distribution_lists: []
    directory_groups: []
    exclusive: true
rooms:
  - name: Board
    description: Papers for the directors
    administrators:
      - ada@example.org
    exclusive: true
groups:
  - room: Board
    name: Readers
    description: ""
    role: VISITORS
    download_original: false
    download_protected: true
    copy_paste: false
    print: false
    edit: false
    spotlight: false
    watermark: true
    programmatic_access: false
    comment: false
    expires: ""
    expires_after_days: 0
    is_default: true
    members: []
    distribution_lists:
      - Directors
    directory_groups: []
    exclusive: true
  - room: Board
    name: Secretariat
    description: ""
    role: CONTRIBUTORS
    download_original: true
    download_protected: false
    copy_paste: false
    print: false
    edit: true
    spotlight: false
    watermark: false
    programmatic_access: false
    comment: false
    expires: ""
    expires_after_days: 0
    is_default: true
    members:
      - cy@example.org
    distribution_lists: []
    directory_groups: []
    exclusive: true
folders:
  - room: Board
    path: Minutes
  - room: Board
    path: Minutes/2027
  - room: Board
    path: Remuneration
permissions:
  - room: Board
    path: Remuneration
    grants:
      - group: Readers
        role: VISITORS
        download_original: false
        download_protected: false
        copy_paste: false
        print: false
        edit: false
        spotlight: true
        watermark: true
        programmatic_access: false
        comment: false
        expires: ""
        expires_after_days: 0
      - user: auditor@example.org
        role: VISITORS
        download_original: false
        download_protected: false
        copy_paste: false
        print: false
        edit: false
        spotlight: false
        watermark: true
        programmatic_access: false
        comment: false
        expires: ""
        expires_after_days: 30
    exclusive: true
