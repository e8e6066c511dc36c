"""The words of which APIs make their keys. Add none that says something of a person or an organization."""

from __future__ import annotations

_WORDS = """
    access account acl actions active actual address admin admins agent alert alerts all allow allowed alternate and
    android answer api app archived are array at attachment attachments attribute attributes author auto available basic
    be begin block body branch bulk business by can caption categories category cause channel child children choice
    choices class client cloud code collection color column columns comment comments common complete config
    configuration confirm confirmation contact contains content contents context controllable cookie coordinates copy
    count create created creation creator credentials csrftoken current cursor curtain custom data date days db default
    definition definitions delete deleted depth desc description detail details device devices directory disable
    disabled discovery disk dispatcher display displayname distribution doc document documents domain download duration
    dynamic edit editable element elements elevation email embedded enable enabled end ends entities entity entries
    entry error errors event exception exchange expanded expiration expired expires expiry ext external failed family
    fault feature features feedback fetched field fields file filename files filled filter first firstname flag flags
    folder folders font for force form format forms free from full geo geometry given group groups guid guids has hash
    help hidden hierarchy host hours href html hydra hyperlink icon id identification identifier ids images in index
    info inherited inherits input instance internal invalid ios iri is item items job json key keys kind known label
    labels lang last lastname length level license limit link links list lists local locale locality location lock
    locking log login mail manager managers mandatory mapping max meeting member members message messages meta metadata
    method metrics min mobile mode modified more name names nav nested never new next no node nodes non notification
    notify num number numeric obj object of offset old on only open operation operations operator opt option options
    order org organization organizations orgs original owasp owner owners package page pages pagination paging param
    parameters params parent pass passcode paste path pattern payload pdf per permission permissions permitted perms
    person personal phone picklist pin place places point policy polygon position postal preferences prev previous
    primary principal print printing priorities priority product profile prog programmatic project projects properties
    property protect protected provider provisioned public query read readonly reason record records recurrence ref
    reference refresh reg region relation relations report reporter request required resource response result results
    retries revision revoked rms role roles room rooms root row rows rule schema sco scope scos search security self
    seminar sender sent seq sequence server service session set settings severity sharing shortcuts simple size sms sort
    source spotlight ssid stamp start state states static status storage street sub subcode subfolders subject
    subscribed success summary supported sync system tab tag tags target telephone template templates text time
    timestamp title to token tooltip total totals transitions transparency tree type types uid unique update updated
    upload uri url use user username users uuid valid value values variables version versions violations visibility
    visible watermark wd with wopi work workflow workspace workspaces zone
"""
API_WORDS = frozenset(_WORDS.split())
