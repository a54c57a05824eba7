"""What macOS is told about the application and its documents."""

from elicit import __version__

IDENTIFIER = "elicit-desktop"
_STUDY = f"{IDENTIFIER}.study"
INFO = {
    "CFBundleShortVersionString": __version__,
    "NSPrincipalClass": "NSApplication",
    "NSHighResolutionCapable": True,
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": "Elicit study",
            "CFBundleTypeRole": "Editor",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_STUDY],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _STUDY,
            "UTTypeDescription": "Elicit study",
            "UTTypeConformsTo": ["public.json"],
            "UTTypeTagSpecification": {
                "public.filename-extension": ["elicit"],
                "public.mime-type": "application/x-elicit-study",
            },
        }
    ],
}
